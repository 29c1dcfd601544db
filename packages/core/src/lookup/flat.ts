import type { Load } from '../load.js';
import { entriesOf } from '../provider/data.js';
import type { Node } from '../schema/compile.js';
import { joinName } from '../schema/names.js';
import { isSet, type Layer, layerAt } from './layer.js';

/** The field outside any item that has this name. */
export const ownerOf = (node: Node, { origin: { prefix } }: Layer, name: string): Node | undefined =>
  node.owners.get(name.replace(prefix && `${prefix}_`, ''));

/** What a field is looked up in. A Map has the layers of a tree's keys by their fields. A failed provider leaves a hole. */
export type Parents = readonly (Layer | Map<unknown, Layer> | undefined)[];

/** Turns each flat layer into one layer for each of the field's names. Tree layers already stand at the field. */
export const lookUp = (load: Load, node: Node, parents: Parents): Layer[] => {
  const layers: Layer[] = [];
  for (const each of parents) {
    const parent = each instanceof Map ? each.get(node) : each;
    if (parent?.origin.isFlat && !node.fields) {
      const base = node.unprefixed && !node.itemName ? '' : (parent.position as string);
      let index = 0;
      for (const own of node.names) {
        const name = joinName(base, own);
        const isCurrent = node.env[index++];
        if (node.itemName && ownerOf(node, parent, name)) continue;
        const layer = layerAt(parent, name, parent.origin.ask(name));
        if (!isCurrent) {
          layer.origin = { ...layer.origin, renamed: joinName(base, node.names[0] as string) };
        }
        if (base) load.claimed.set(name, false);
        layers.push(layer);
      }
    } else if (parent) layers.push(parent);
  }
  return layers;
};

/** The names that continue the layer's, less those of declared fields. */
export const namesBelow = (node: Node, layer: Layer, start = `${layer.position}_`): string[] =>
  layer.origin.isFlat
    ? layer.origin.listNames().filter((name) => name.startsWith(start) && !ownerOf(node, layer, name))
    : [];

/** The first of the layers that sets any part of the item. */
export const setterOf = (load: Load, item: Node, layers: readonly Layer[]): Layer | undefined =>
  item.leaves.flatMap((leaf) =>
    lookUp(load, leaf, layers).filter(
      (layer) => isSet(leaf, layer) || entriesOf(layer.value) || (leaf.item && namesBelow(leaf, layer)[0]),
    ),
  )[0];
