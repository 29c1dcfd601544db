import type { Load } from '../load.js';
import { entriesOf } from '../provider/data.js';
import type { Node } from '../schema/compile.js';
import { joinName } from '../schema/names.js';
import { at, isSet, type Layer } from './layer.js';

export const flatName = (node: Node, prefix: string, name = node.env[0] as string): string =>
  joinName(node.unprefixed ? '' : prefix, name);

/** The field outside any item that has this name. */
export const ownerOf = (node: Node, { prefix }: Layer, name: string): Node | undefined =>
  node.owners.get(`name ${name.replace(prefix && `${prefix}_`, '')}`);

/** Turns each flat layer into one layer for each of the field's names. Tree layers already stand at the field. */
export const lookUp = (load: Load, node: Node, parents: readonly (Layer | undefined)[]): Layer[] => {
  const layers: Layer[] = [];
  for (const parent of parents) {
    if (parent?.flat && !node.fields) {
      const base = node.unprefixed && !node.itemName ? '' : (parent.at as string);
      node.names.forEach((own, index) => {
        const name = joinName(base, own);
        if (node.itemName && ownerOf(node, parent, name)) return;
        const layer = at(parent, name, parent.get(name));
        if (!node.env[index]) layer.renamed = joinName(base, node.names[0] as string);
        load.claimed.push(name);
        layers.push(layer);
      });
    } else if (parent) layers.push(parent);
  }
  return layers;
};

/** The rest of each name below a list or record, less those of a declared field or of a collection further in. */
export const tailsOf = (node: Node, layer: Layer): string[] => {
  const start = layer.at.length + 1;
  const isOwned = (name: string): boolean =>
    name.length > start &&
    ((name.endsWith('_') && !!ownerOf(node, layer, name.slice(0, -1))?.item) || isOwned(name.slice(0, -1)));
  return layer
    .names()
    .filter((name) => name.startsWith(`${layer.at}_`) && !isOwned(name) && layer.get(name))
    .map((name) => name.slice(start));
};

/** Whether any of the layers sets any part of the item. */
export const setsItem = (load: Load, item: Node, layers: readonly Layer[]): boolean =>
  item.leaves.some((leaf) =>
    lookUp(load, leaf, layers).some((layer) =>
      layer.flat
        ? isSet(leaf, layer) || (leaf.item && tailsOf(leaf, layer)[0])
        : isSet(item, layer) || entriesOf(layer.value),
    ),
  );
