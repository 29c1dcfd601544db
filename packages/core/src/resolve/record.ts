import type { RecordNode } from '../schema/nodes.js';
import type { Layer } from '../sources/layer.js';
import { findSetter } from '../sources/lookup.js';
import { resolveCollection, tabulate } from './collection.js';
import { openSlot, type Resolver } from './resolver.js';
import type { Slot } from './slot.js';

/** The layers of a record or map merge key by key. */
export const resolveRecord = (slot: Slot<RecordNode>, resolver: Resolver): boolean =>
  resolveCollection(slot, findItems, resolver);

function findItems(
  slot: Slot<RecordNode>,
  layers: readonly Layer[],
  resolver: Resolver,
): Map<string, Slot> | undefined {
  const { item, itemLeaves } = slot.node;
  const table = tabulate(slot, layers, (key) => key, resolver);
  if (!table) return undefined;

  // The keys of a secret value are part of the secret.
  const hidesKeys = slot.taken.some((layer) => layer.isSecret && Boolean(layer.value));
  const items = new Map<string, Slot>();
  for (const key of table.keys()) {
    const itemLayers = table.layersAt(key);
    if (!findSetter(itemLeaves, itemLayers, resolver.claims)) continue;
    items.set(key, openSlot(item, itemLayers, resolver.claims, slot, [...slot.trail, hidesKeys ? '*' : key]));
  }
  return items;
}
