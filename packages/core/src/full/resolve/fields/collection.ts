import { adviseOnItems, looksLikeJson } from '../../../shared/parse/collections.js';
import { doubtAboutInvisible } from '../../../shared/parse/invisible.js';
import { entriesOf } from '../../../shared/values/plain.js';
import { Refusal, refuse } from '../../../shared/values/refusal.js';
import { doubtAboutPlaceholder } from '../../doubts/placeholders.js';
import { type CollectionNode, mergesLayers } from '../../schema/nodes.js';
import { ItemTable } from '../../sources/item-table.js';
import { asSecret, childLayer, inlineLayer, isNull, isSet, type Layer, textOf } from '../../sources/layer.js';
import { namesBelow } from '../../sources/lookup.js';
import { passwordsIn } from '../../text/passwords.js';
import { type Resolver, recordSourceFinding, resolveParts } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';
import { findCandidates } from '../steps/candidates.js';
import { checkValue, recordAbsence } from '../steps/check-value.js';
import { joinParts } from '../steps/join-parts.js';
import { becomeNull } from '../steps/null.js';
import { advise, hasProblem, useLayer } from '../steps/source-doubts.js';
import { handOver } from '../user-code/delegated.js';

/** Finds the items of a list or record among these layers. `undefined` once it has recorded why it cannot. */
export type ItemFinder<Kind extends CollectionNode> = (
  slot: Slot<Kind>,
  layers: readonly Layer[],
  resolver: Resolver,
) => readonly Slot[] | undefined;

/** The steps that lists and records share. False if it has to wait. */
export function resolveCollection<Kind extends CollectionNode>(
  slot: Slot<Kind>,
  findItems: ItemFinder<Kind>,
  resolver: Resolver,
): boolean {
  if (!openItems(slot, findItems, resolver)) return false;
  const { parts, winner } = slot;
  if (!parts) return true;
  if (!resolveParts(slot, parts, resolver)) return false;
  if (winner && parts.length === 0 && isNull(slot.node, winner)) becomeNull(slot, winner);
  else if (winner || parts.length > 0 || listOfKeys(slot)) checkValue(slot, joinParts(slot.node, parts), resolver);
  else recordAbsence(slot, resolver);
  return true;
}

/** Gives a collection its parts, once, unless it fails. False if it has to wait. */
export function openItems<Kind extends CollectionNode>(
  slot: Slot<Kind>,
  findItems: ItemFinder<Kind>,
  resolver: Resolver,
): boolean {
  if (slot.candidates) return true;
  const keys = listOfKeys(slot);
  if (keys && !resolver.resolveOnce(keys)) return false;
  const search = findCandidates(slot, resolver);
  if (search === 'found') {
    // Layers that do not set the collection count too, as they may set its items.
    const layers = [...new Set([...slot.layers, ...(slot.candidates ?? [])])];
    slot.parts = findItems(slot, dropReplaced(slot.node, layers, resolver), resolver);
  }
  return search !== 'waiting';
}

/** The list that a record's `keysFrom` names. A default is checked alone, and so has none. */
export function listOfKeys({ node, parent }: Slot): Slot | undefined {
  const { keysFrom } = node.options;
  return keysFrom === undefined ? undefined : parent?.part(keysFrom);
}

/** `null` replaces the layers below it, and so does a whole list that does not merge. */
function dropReplaced(node: CollectionNode, layers: readonly Layer[], { claims }: Resolver): readonly Layer[] {
  const replaces = mergesLayers(node) ? isNull : isSet;
  const last = layers.findIndex((layer) => replaces(node, layer));
  if (last < 0) return layers;
  // Their variables are shadowed, not unknown.
  for (const name of layers.slice(last + 1).flatMap(namesBelow)) claims.add(name);
  return layers.slice(0, last + 1);
}

/** The items of all layers, lowest priority first. `keyOf` gives each entry's index or key in the result. */
export function tabulate(
  slot: Slot<CollectionNode>,
  layers: readonly Layer[],
  keyOf: (ownKey: string, layer: Layer) => string,
  resolver: Resolver,
  knownKeys: readonly string[] = [],
): ItemTable | undefined {
  const table = new ItemTable(slot.node, layers);
  for (const key of knownKeys) table.addKey(key);
  for (const layer of layers.toReversed()) {
    const entries = entriesAt(slot, layer, resolver);
    if (!entries) return undefined;
    for (const [key, entry] of entries) {
      // An entry's address has its key, which is a part of a secret.
      advise(slot, entry.isSecret ? layer : entry, doubtAboutInvisible(key, 'has a key with'), resolver);
      table.addEntry(layer, keyOf(key, layer), entry);
    }
  }
  const ambiguous = table.addVariables(resolver.claims);
  if (!ambiguous) return table;
  const reason = new Refusal(`has two keys that fit ${ambiguous.name}`);
  recordSourceFinding(slot, { kind: 'refused', layer: ambiguous, reason }, resolver);
  return undefined;
}

/** The items of one layer's own value: a tree's list or map, or text that the field's parser splits. */
function entriesAt(slot: Slot<CollectionNode>, found: Layer, resolver: Resolver): [string, Layer][] | undefined {
  if (!isSet(slot.node, found)) return childrenOf(found);
  try {
    const layer = useLayer(slot, found, resolver);
    if (hasProblem(slot)) return undefined;
    if (isNull(slot.node, layer)) return [];
    advise(slot, layer, doubtAboutText(slot.node, layer), resolver);
    return childrenOf(split(slot.node, layer));
  } catch (reason) {
    if (!handOver(slot)) recordSourceFinding(slot, { kind: 'refused', layer: slot.taken.at(-1), reason }, resolver);
    return undefined;
  }
}

function split(node: CollectionNode, layer: Layer): Layer {
  const text = textOf(layer)?.trim();
  let whole = layer;
  if (text !== undefined) {
    const isSeparated = text !== '' && !looksLikeJson(text);
    // A separator inside a password would leave pieces that do not look like one.
    const holdsPassword = isSeparated && passwordsIn(text).length > 0;
    whole = inlineLayer(holdsPassword ? asSecret(layer) : layer, node.read(text), isSeparated);
  } else if (layer.form === 'flat') {
    // An edge runtime's variable may be data.
    whole = inlineLayer(layer, layer.value, false);
  }
  if (Array.isArray(whole.value) !== (node.shape === 'list')) refuse(`must be a ${node.kind}`);
  return whole;
}

function doubtAboutText(node: CollectionNode, { value }: Layer): string | undefined {
  if (typeof value !== 'string' || node.read !== node.parse) return undefined;
  return doubtAboutPlaceholder(value) ?? adviseOnItems(value.trim(), node.options);
}

function childrenOf(layer: Layer): [string, Layer][] {
  const entries = Array.isArray(layer.value) ? Object.entries(layer.value) : entriesOf(layer.value);
  return (entries ?? []).map(([key, value]) => [key, childLayer(layer, key, value)]);
}
