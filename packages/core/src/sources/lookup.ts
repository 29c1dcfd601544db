import { type FlatName, isCollection, type LeafNode } from '../schema/nodes.js';
import { joinName } from '../text/names.js';
import { isMapLike } from '../values/plain.js';
import type { Claims } from './claims.js';
import { type FlatLayer, flatLayer, isSet, type Layer } from './layer.js';

/** A field's own layers. A flat layer gives one for each of the field's names; the others already stand at the field. */
export function lookUp(leaf: LeafNode, outer: readonly Layer[], claims: Claims): Layer[] {
  const layers: Layer[] = [];
  for (const layer of outer) {
    if (layer.form !== 'flat') {
      layers.push(layer);
      continue;
    }
    const { origin } = layer;
    for (const own of leaf.names) {
      const name = variableAt(layer, leaf, own);
      if (leaf.isInItem && origin.names.ownerOf(name)) continue;
      // Only a name under a prefix could be reported as unknown.
      if (headOf(layer, leaf) !== '') claims.add(name);
      const renamedTo = own.isDeprecated ? variableAt(layer, leaf, leaf.names[0] as FlatName) : layer.renamedTo;
      layers.push(flatLayer(origin, name, origin.names.get(name), renamedTo));
    }
  }
  return layers;
}

/** The full name of a field that is found from `outer`, whose name is the prefix or that of an item. */
export function variableAt(outer: FlatLayer, leaf: LeafNode, own: FlatName): string {
  const { joint } = outer.origin.names.style;
  const tail = joint === '_' ? own.text : own.levels.join(joint);
  return joinName(headOf(outer, leaf), tail, leaf.isInItem ? joint : '_');
}

const headOf = (outer: FlatLayer, leaf: LeafNode): string => (leaf.unprefixed && !leaf.isInItem ? '' : outer.name);

/** The names that continue a variable's, less those of declared fields. */
export const namesBelow = (layer: Layer): string[] =>
  layer.form === 'flat' ? layer.origin.names.below(layer.name) : [];

/** The first layer that sets any part of an item with these fields. */
export function findSetter(leaves: readonly LeafNode[], outer: readonly Layer[], claims: Claims): Layer | undefined {
  const setters = leaves.flatMap((leaf) => lookUp(leaf, outer, claims).filter((layer) => setsPartOf(leaf, layer)));
  return setters[0];
}

function setsPartOf(leaf: LeafNode, layer: Layer): boolean {
  return isSet(leaf, layer) || isMapLike(layer.value) || (isCollection(leaf) && namesBelow(layer).length > 0);
}
