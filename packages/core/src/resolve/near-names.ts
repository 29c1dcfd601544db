import { isBranch } from '../schema/nodes.js';
import { type Claims, matcherOf } from '../sources/claims.js';
import { type FlatOrigin, flatLayer, type Layer } from '../sources/layer.js';
import { foldKey } from '../text/names.js';
import { isTypoOf } from '../text/typo.js';
import type { NearName } from './findings.js';
import type { Slot } from './slot.js';

/** A field that a flat source could have set, and the name that it lacks for that. */
interface Gap {
  readonly slot: Slot;
  readonly name: string;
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
    collectGaps(root, layer.origin, new Set(origins.slice(0, rank + 1)), gaps);
    if (gaps.length > 0) matchGaps(layer.origin, gaps, claims);
  }
}

function collectGaps(slot: Slot, origin: FlatOrigin, thisOrHigher: ReadonlySet<unknown>, gaps: Gap[]): void {
  if (isBranch(slot.node)) {
    for (const part of slot.parts ?? []) collectGaps(part, origin, thisOrHigher, gaps);
    return;
  }
  if (slot.state !== 'settled' || thisOrHigher.has(slot.winner?.origin)) return;
  for (const layer of slot.layers)
    if (layer.form === 'flat' && layer.origin === origin) gaps.push({ slot, name: layer.name });
}

function matchGaps(origin: FlatOrigin, gaps: readonly Gap[], { used }: Claims): void {
  const { names, source } = origin;
  // The issue of a missing field has its own hint for a slip.
  const quietGaps = gaps.filter(({ slot }) => slot.verdicts.length === 0);
  const findFolded = finderOf(quietGaps);
  const wholes = gaps.filter(({ slot }) => takesWholeStructure(slot));
  const isUsed = matcherOf(used, names.style);
  const seeksTypos = source.dedicated && names.all().length * gaps.length <= MAX_COMPARISONS;

  /** One under the provider's prefix is reported as unknown. */
  const isStray = (name: string): boolean =>
    !names.ownerOf(name) && !isUsed(name) && names.style.afterPrefix(name) === undefined && !SYSTEM_VARIABLE.test(name);

  function note({ slot, name: meant }: Gap, name: string, relation: NearName['relation']): void {
    if (!isStray(name)) return;
    const layer = flatLayer(origin, name, names.get(name));
    if (layer.value !== '' && layer.value !== undefined) slot.addVerdict({ kind: 'near-name', layer, meant, relation });
  }

  const findTypo = (name: string): Gap | undefined =>
    seeksTypos && isStray(name) ? quietGaps.find((gap) => isTypoOf(name, gap.name)) : undefined;

  for (const name of names.all()) {
    const gap = findFolded(name) ?? findTypo(name);
    if (gap) note(gap, name, 'misspelt');
  }
  for (const gap of wholes) {
    for (const name of names.below(gap.name)) if (!SERVICE_LINK.test(name)) note(gap, name, 'part');
  }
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

/** People expect `DB_HOST` to reach into the object of a `field.schema` or `field.json` named `db`. */
function takesWholeStructure({ node, input, answer }: Slot): boolean {
  const value = answer && answer !== 'pending' ? answer.value : input;
  return node.shape === 'scalar' && node.takesData && (value === undefined || typeof value === 'object');
}
