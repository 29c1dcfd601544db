import { listOf } from '../../../shared/values/plain.js';
import { reveal } from '../../../shared/values/reveal.js';
import { KeyIndex } from '../../schema/key-index.js';
import type { RecordNode } from '../../schema/nodes.js';
import type { Layer } from '../../sources/layer.js';
import { findSetter, namesBelow } from '../../sources/lookup.js';
import { openSlot, type Resolver } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';
import { listOfKeys, tabulate } from './collection.js';

/** The layers of a record or map merge key by key. */
export function findRecordItems(
  slot: Slot<RecordNode>,
  layers: readonly Layer[],
  resolver: Resolver,
): readonly Slot[] | undefined {
  const { node } = slot;
  const { claims } = resolver;
  const list = listOfKeys(slot);
  const chosen = list && chooseKeys(slot, list, resolver);
  const table = tabulate(slot, layers, (key) => chosen?.find(key)?.key ?? key, resolver, chosen?.keys);
  if (!table) return undefined;

  // The keys of a secret value are part of the secret.
  const hidesKeys = (list ?? slot).taken.some((layer) => layer.isSecret && Boolean(layer.value));
  const items: Slot[] = [];
  for (const key of chosen?.keys ?? table.keys()) {
    const itemLayers = table.layersAt(key);
    if (!chosen && !findSetter(node, itemLayers, claims)) continue;
    items.push(openSlot(node.item, itemLayers, claims, slot, [...slot.trail, hidesKeys ? '*' : key], key));
  }
  return items;
}

/** The items of the list, which a file's keys may spell in other ways. If the list failed, there are none. */
function chooseKeys(slot: Slot, list: Slot, { claims }: Resolver): KeyIndex<{ key: string; name: string }> {
  slot.reads = [list];
  slot.hasFailed ||= list.hasFailed;
  // The variables of other keys are left over, and not unknown.
  for (const name of slot.layers.flatMap(namesBelow)) claims.add(name);
  const keys = new Set(listOf(reveal(list.value)).map(String));
  return new KeyIndex(Array.from(keys, (key) => ({ key, name: key })));
}
