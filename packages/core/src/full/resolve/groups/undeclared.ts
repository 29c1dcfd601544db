import { looksLikeJson } from '../../../shared/parse/collections.js';
import { makeField } from '../../../shared/schema/field.js';
import type { Schema } from '../../../shared/schema/types.js';
import { foldKey } from '../../../shared/text/names.js';
import { bareValue } from '../../../shared/values/annotate.js';
import { entriesOf, isMapLike } from '../../../shared/values/plain.js';
import { MAX_DEPTH } from '../../../shared/values/subtree.js';
import type { KeyIndex } from '../../schema/key-index.js';
import type { BranchNode, Node } from '../../schema/nodes.js';
import type { Claims } from '../../sources/claims.js';
import { routeOf } from '../../sources/dotted-keys.js';
import { childLayer, type FlatLayer, flatLayer, holdsObject, isWrittenNull, type Layer } from '../../sources/layer.js';
import { variableAt } from '../../sources/lookup.js';
import type { Slot } from '../state/slot.js';

// An open group makes a member for each key that it finds. From there on, such a key is read as a declared one is:
// it has layers, an address, a row in `explain` and a trace.

/** What the layers have under one key. */
interface Found {
  /** The highest value that has a type, which text above it takes. */
  readonly sample?: unknown;
  /** The highest value, if that is text with no type. */
  readonly text?: string;
}

/** A member for each key that the group's layers have, and that is not among `declared`. */
export function undeclaredMembers(slot: Slot<BranchNode>, declared: KeyIndex<Node>, claims: Claims): Node[] {
  // From here on `field.json` takes over, which refuses data that holds itself.
  const isTooDeep = slot.node.keys.length > MAX_DEPTH;
  const found = new Map<string, Found>();
  const spellings = new Map<string, string>();
  // A variant's own index has its tag.
  const isDeclared = (key: string): boolean =>
    [declared, slot.node.index].some((index) => index.find(key) ?? routeOf(key, index));
  for (const layer of slot.layers.toReversed()) {
    for (const [written, entry] of entriesIn(slot, layer, declared, claims)) {
      const { value, isUntyped } = entry;
      const isUnset = value === undefined || (value === null ? !isWrittenNull(entry) : isUntyped && value === '');
      if (isUnset || written === '__proto__' || isDeclared(written)) continue;
      // A file spells a key as the driver wants it. A variable or a flag often cannot.
      const known = isUntyped && !found.has(written) ? spellings.get(foldKey(written)) : undefined;
      const key = known ?? (layer.form === 'flat' ? newKey(written) : written);
      spellings.set(foldKey(key), key);
      found.set(key, over(found.get(key), entry));
    }
  }
  return Array.from(found, ([key, each]) =>
    slot.node.memberFor(key, isTooDeep ? makeField('json') : declarationOf(each)),
  );
}

/** Whether a source's variables may set a group's undeclared keys. At the root, every variable would without a prefix. */
export function reachesUndeclared({ names }: BranchNode, layer: Layer): boolean {
  return layer.form !== 'flat' || (layer.origin.names.style.isNested && (names.length > 0 || layer.name !== ''));
}

function entriesIn(slot: Slot<BranchNode>, layer: Layer, declared: KeyIndex<Node>, claims: Claims): [string, Layer][] {
  if (!reachesUndeclared(slot.node, layer)) return [];
  if (layer.form === 'flat') return variablesIn(slot.node, layer, declared, claims);
  return (entriesOf(layer.value) ?? []).map(([key, value]) => [key, childLayer(layer, key, value)]);
}

/** The next level of each variable below the group. One with more levels after that stands for a map. */
function variablesIn(
  node: BranchNode,
  layer: FlatLayer,
  { members }: KeyIndex<Node>,
  claims: Claims,
): [string, Layer][] {
  const { origin } = layer;
  const { names } = origin;
  const { idOf, joint, afterPrefix } = names.style;
  const idsOf = (each: Node): string[] => each.names.map((own) => idOf(variableAt(layer, each, own)));
  const [ownId] = idsOf(node);
  const taken = new Set(members.flatMap(idsOf));

  return names.all().flatMap((name): [string, Layer][] => {
    const ids = names.headsOf(name).map(idOf);
    const start = ownId ? ids.indexOf(ownId) + 1 || ids.length : 0;
    const [level, deeper] = (ownId ? name : (afterPrefix(name) ?? '')).split(joint).slice(start);
    if (!level || names.ownerOf(name) || claims.exclusive.has(name) || ids.some((id) => taken.has(id))) return [];
    const variable = flatLayer(origin, name, names.get(name));
    return [[level, deeper && variable.value !== '' ? { ...variable, value: {} } : variable]];
  });
}

/** `KEY_PREFIX` becomes `keyPrefix`, and `ignoreTLS` stays. */
function newKey(level: string): string {
  return /[a-z]/.test(level)
    ? level
    : level.toLowerCase().replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

function over({ sample }: Found = {}, entry: Layer): Found {
  const { value, isUntyped } = entry;
  if (!isUntyped || (typeof value !== 'string' && !isMapLike(value))) return { sample: value };
  // `HOSTS__0` patches a list, as it would a declared one.
  if (isMapLike(value)) return Array.isArray(sample) ? { sample, text: '' } : { sample: value };
  return isMapLike(sample) && holdsObject(entry) ? { sample } : { sample, text: value as string };
}

/** The field that reads what was found. */
function declarationOf({ sample, text }: Found): Schema {
  const options = { optional: true, nullable: sample === null };
  // Text over a map is JSON too, so that `TLS=false` turns a block of options off.
  if (isMapLike(sample)) return text ? makeField('json') : makeField('group', { open: true }, { fields: {} });
  if (typeof sample === 'string') return makeField('string', { ...options, allowEmpty: sample === '' });
  if (text === undefined) return makeField('json', options);
  if (Array.isArray(sample)) {
    const item = declarationOf({ sample: bareValue(sample[0]), text: '' });
    return looksLikeJson(text) ? makeField('json') : makeField('list', {}, { item });
  }
  const type = typeof sample;
  if (type === 'number' || type === 'bigint' || type === 'boolean') return makeField(type);
  return makeField(text === 'true' || text === 'false' ? 'boolean' : 'string', options);
}
