import type { RecordNode } from '../schema/nodes.js';
import type { Layer } from '../sources/layer.js';
import { findSetter } from '../sources/lookup.js';
import { tabulate } from './collection.js';
import { openSlot, type Resolver } from './resolver.js';
import type { Slot } from './slot.js';

/** The layers of a record or map merge key by key. */
export function findRecordItems(
  slot: Slot<RecordNode>,
  layers: readonly Layer[],
  resolver: Resolver,
): readonly Slot[] | undefined {
  const { node } = slot;
  const table = tabulate(slot, layers, (key) => key, resolver);
  if (!table) return undefined;

  // The keys of a secret value are part of the secret.
  const hidesKeys = slot.taken.some((layer) => layer.isSecret && Boolean(layer.value));
  const items: Slot[] = [];
  for (const key of table.keys()) {
    const itemLayers = table.layersAt(key);
    if (!findSetter(node, itemLayers, resolver.claims)) continue;
    items.push(openSlot(node.item, itemLayers, resolver.claims, slot, [...slot.trail, hidesKeys ? '*' : key], key));
  }
  return items;
}
