import { foldKey } from '../../../shared/text/names.js';
import { isBranch, isCollection } from '../../schema/nodes.js';
import { Claims, matcherOf } from '../../sources/claims.js';
import { type FlatOrigin, flatLayer, type Layer } from '../../sources/layer.js';
import { lookUp } from '../../sources/lookup.js';
import { isTypoOf } from '../../text/typo.js';
import type { NearName } from '../state/findings.js';
import type { Slot } from '../state/slot.js';

/** A field that a flat source could have set, or set a part of, and its name there. */
interface Gap {
  readonly slot: Slot;
  readonly name: string;
  /** The source lacks that name, so one like it may be a slip. */
  readonly isLost: boolean;
}

/** Shells and systems set these, so `HOSTNAME` is no slip for a field's `HOST_NAME`. */
const SYSTEM_VARIABLE =
  /^(?:HOST(?:NAME|TYPE)|USER(?:NAME|DOMAIN|PROFILE)|LOGNAME|TMPDIR|HOME(?:PATH|DRIVE)|COMPUTERNAME|APPDATA|OSTYPE|OLDPWD)$/;
/** Kubernetes adds these for each service. */
const SERVICE_LINK = /_SERVICE_(?:HOST|PORT)|_PORT_\d+_(?:TCP|UDP)/;
/** A search for typos costs names times fields. */
const MAX_COMPARISONS = 100_000;

/** Notes the variables that nothing reads, although they nearly have the name of a field that fell to a lower value. */
export function noteNearNames(root: Slot, layers: readonly Layer[], claims: Claims): void {
  const origins = layers.map(({ origin }) => origin);
  for (const [rank, layer] of layers.entries()) {
    if (layer.form !== 'flat') continue;
    const gaps: Gap[] = [];
    collectGaps(root, layer.origin, new Set(origins.slice(0, rank)), gaps);
    if (gaps.length > 0) matchGaps(layer.origin, gaps, claims);
  }
}

function collectGaps(slot: Slot, origin: FlatOrigin, higher: ReadonlySet<unknown>, gaps: Gap[]): void {
  if (slot.parts) for (const part of slot.parts) collectGaps(part, origin, higher, gaps);
  const { node } = slot;
  const winner = slot.winner?.origin;
  if (slot.state !== 'resolved' || (higher.has(winner) && !isBranch(node))) return;
  const isLost = winner !== origin && !node.isInItem && !isBranch(node);
  if (!isLost && !takesWholeStructure(slot, origin)) return;
  // A group's layers stand where the names of its members start, and not at its own.
  for (const layer of isBranch(node) ? lookUp(node, slot.layers, new Claims()) : slot.layers)
    if (layer.form === 'flat' && layer.origin === origin) gaps.push({ slot, name: layer.name, isLost });
}

function matchGaps(origin: FlatOrigin, gaps: readonly Gap[], { used }: Claims): void {
  const { names, source } = origin;
  // The issue of a missing field has its own hint for a slip.
  const quietGaps = gaps.filter(({ slot, isLost }) => isLost && slot.checkFindings.length === 0);
  const findFolded = finderOf(quietGaps);
  const wholes = gaps.filter(({ slot }) => takesWholeStructure(slot, origin));
  const isUsed = matcherOf(used, names.style);
  const seeksTypos = source.dedicated && names.all().length * gaps.length <= MAX_COMPARISONS;

  /** One under the provider's prefix is reported as unknown. */
  const isStray = (name: string): boolean =>
    !names.ownerOf(name) && !isUsed(name) && names.style.afterPrefix(name) === undefined && !SYSTEM_VARIABLE.test(name);

  function note({ slot, name: meant }: Gap, name: string, relation: NearName['relation']): void {
    if (!isStray(name)) return;
    const layer = flatLayer(origin, name, names.get(name));
    if (layer.value !== '' && layer.value !== undefined)
      slot.checkFindings.push({ kind: 'near-name', layer, meant, relation });
  }

  const findTypo = (name: string): Gap | undefined =>
    seeksTypos && isStray(name) ? quietGaps.find((gap) => isTypoOf(name, gap.name)) : undefined;

  for (const name of names.all()) {
    const gap = findFolded(name) ?? findTypo(name);
    if (gap) note(gap, name, 'misspelt');
  }
  // An item comes before its collection, and has the better claim to a name.
  const parts = new Map(wholes.reverse().flatMap((gap) => names.below(gap.name).map((name) => [name, gap] as const)));
  for (const [name, gap] of parts) if (!SERVICE_LINK.test(name)) note(gap, name, 'part');
}

/** Finds the gap whose name differs only in case and underscores. Every load asks it about every variable. */
function finderOf(gaps: readonly Gap[]): (name: string) => Gap | undefined {
  const ends = new Set(gaps.map(({ name }) => endsOf(name)));
  let byFoldedName: Map<string, Gap> | undefined;
  return (name) => {
    if (!ends.has(endsOf(name))) return undefined;
    byFoldedName ??= new Map(gaps.map((gap) => [foldKey(gap.name), gap]));
    return byFoldedName.get(foldKey(name));
  };
}

/** The first and last letters in lower case, as one number. Comparing these spares most names the folding. */
function endsOf(name: string): number {
  const LOWER_CASE_BIT = 32;
  return (name.charCodeAt(0) | LOWER_CASE_BIT) * 256 + (name.charCodeAt(name.length - 1) | LOWER_CASE_BIT);
}

/** People expect `DB_HOST` to reach into a `field.json`, the object of a `field.schema` or an open group named `db`. */
function takesWholeStructure({ node, input, answer }: Slot, { names }: FlatOrigin): boolean {
  if (isBranch(node)) return Boolean(node.options.open) && !node.undeclared && !names.style.isNested;
  // Without nesting, all that follows a record's name may be a key, or another program's variable.
  if (isCollection(node)) return names.style.isNested && node.item.kind === 'json';
  const value = answer && answer !== 'pending' ? answer.value : input;
  return node.kind === 'json' || (node.kind === 'schema' && (value === undefined || typeof value === 'object'));
}
