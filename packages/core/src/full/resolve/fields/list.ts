import { isMapLike } from '../../../shared/values/plain.js';
import { Refusal } from '../../../shared/values/refusal.js';
import type { ListNode } from '../../schema/nodes.js';
import { inlineLayer, isSet, type Layer } from '../../sources/layer.js';
import { findSetter } from '../../sources/lookup.js';
import { openSlot, type Resolver, recordSourceFinding } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';
import { recordDoubt } from '../steps/source-doubts.js';
import { tabulate } from './collection.js';

/** A whole list replaces the one below it, or extends it under `merge`. Names with an index patch or extend either. */
export function findListItems(
  slot: Slot<ListNode>,
  layers: readonly Layer[],
  resolver: Resolver,
): readonly Slot[] | undefined {
  const { node } = slot;
  const { claims } = resolver;
  let count = 0;
  const table = tabulate(slot, layers, (index, layer) => (isSet(node, layer) ? `${count++}` : index), resolver);
  if (!table) return undefined;

  const items: Slot[] = [];
  for (let index = '0'; ; index = `${items.length}`) {
    const itemLayers = table.layersAt(index);
    if (items.length >= count && !findSetter(node, itemLayers, claims)) break;
    items.push(openSlot(node.item, itemLayers, claims, slot, [...slot.trail, index], index));
  }
  for (const key of table.keys()) {
    const stray = items[Number(key)]?.key === key ? undefined : findSetter(node, table.layersAt(key), claims);
    if (!stray) continue;
    // A format may know why a list has become a map.
    for (const map of layers)
      if (map.annotation && isMapLike(map.value)) recordDoubt(slot, map, map.annotation, resolver);
    const reason = new Refusal(
      Number(key) ? `must be a list with no gap; set index ${items.length}` : 'must be a list',
    );
    // Its value is not what is wrong, so it is not quoted.
    recordSourceFinding(slot, { kind: 'refused', layer: inlineLayer(stray, undefined), reason }, resolver);
    return undefined;
  }
  return items;
}
