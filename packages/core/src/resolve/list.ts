import { type ListNode, mergesLayers } from '../schema/nodes.js';
import { inlineLayer, isSet, type Layer } from '../sources/layer.js';
import { findSetter, namesBelow } from '../sources/lookup.js';
import { Refusal } from '../values/refusal.js';
import { resolveCollection, tabulate } from './collection.js';
import { openSlot, type Resolver, recordFinding } from './resolver.js';
import type { Slot } from './slot.js';

/** A whole list replaces the one below it, or extends it under `merge`. Names with an index patch or extend either. */
export const resolveList = (slot: Slot<ListNode>, resolver: Resolver): boolean =>
  resolveCollection(slot, findItems, resolver);

function findItems(slot: Slot<ListNode>, layers: readonly Layer[], resolver: Resolver): Map<string, Slot> | undefined {
  const { node } = slot;
  const { claims } = resolver;
  const { active, replaced } = splitAtWholeList(node, layers);
  // The names of a list that was replaced are shadowed, not unknown.
  for (const name of replaced.flatMap(namesBelow)) claims.add(name);

  let count = 0;
  const table = tabulate(slot, active, (index, layer) => (isSet(node, layer) ? `${count++}` : index), resolver);
  if (!table) return undefined;

  const items = new Map<string, Slot>();
  for (let index = '0'; ; index = `${items.size}`) {
    const itemLayers = table.layersAt(index);
    if (items.size >= count && !findSetter(node.itemLeaves, itemLayers, claims)) break;
    items.set(index, openSlot(node.item, itemLayers, claims, slot, [...slot.trail, index]));
  }
  for (const key of table.keys()) {
    const stray = items.has(key) ? undefined : findSetter(node.itemLeaves, table.layersAt(key), claims);
    if (!stray) continue;
    const reason = new Refusal(Number(key) ? `must be a list with no gap; set index ${items.size}` : 'must be a list');
    // Its value is not what is wrong, so it is not quoted.
    recordFinding(slot, { kind: 'refused', layer: inlineLayer(stray, undefined), reason }, resolver);
    return undefined;
  }
  return items;
}

function splitAtWholeList(node: ListNode, layers: readonly Layer[]): Record<'active' | 'replaced', readonly Layer[]> {
  const whole = mergesLayers(node) ? -1 : layers.findIndex((layer) => isSet(node, layer));
  if (whole < 0) return { active: layers, replaced: [] };
  return { active: layers.slice(0, whole + 1), replaced: layers.slice(whole + 1) };
}
