import { joinName } from '../../shared/text/names.js';
import { isMapLike } from '../../shared/values/plain.js';
import {
  type CollectionNode,
  type FlatName,
  isBranch,
  isCollection,
  type Node,
  namedNodesOf,
} from '../schema/nodes.js';
import type { Claims } from './claims.js';
import { type FlatLayer, flatLayer, holdsObject, isNull, isSet, type Layer } from './layer.js';

/** A field's own layers. A flat layer gives one for each of the field's names; the others already stand at the field. */
export function lookUp(node: Node, outer: readonly Layer[], claims: Claims): Layer[] {
  const layers: Layer[] = [];
  for (const layer of outer) {
    if (layer.form !== 'flat') {
      layers.push(layer);
      continue;
    }
    for (const own of node.names) {
      const variable = readVariable(layer, node, own, claims);
      if (!variable) continue;
      if (own.text !== node.options.delegated?.variable) layers.push(variable);
      // It wins over the main name.
      else layers.splice(-1, 0, variable);
    }
  }
  return layers;
}

/** The name of a field outside any item stays that field's, whatever item or group could have it too. */
function readVariable(outer: FlatLayer, node: Node, own: FlatName, claims: Claims): FlatLayer | undefined {
  const { origin } = outer;
  const name = variableAt(outer, node, own);
  const isPlainGroup = isBranch(node) && !node.options.nullable;
  if (node.isInItem && origin.names.ownerOf(name)) return undefined;
  const renamedTo = own.isDeprecated ? variableAt(outer, node, node.names[0] as FlatName) : outer.renamedTo;
  const variable = flatLayer(origin, name, origin.names.get(name), renamedTo);
  if (isPlainGroup && variable.value !== undefined && origin.names.ownerOf(name)) return undefined;
  // A field's own name could be reported as unknown only under a prefix.
  if (isPlainGroup ? holdsObject(variable) : headOf(outer, node) !== '') claims.add(name);
  return variable;
}

/** The full name of a field that is found from `outer`, whose name is the prefix or that of an item. */
export function variableAt(outer: FlatLayer, node: Node, own: FlatName): string {
  const { joint } = outer.origin.names.style;
  const tail = joint === '_' ? own.text : own.levels.join(joint);
  return joinName(headOf(outer, node), tail, node.isInItem ? joint : '_');
}

const headOf = (outer: FlatLayer, node: Node): string => (node.unprefixed && !node.isInItem ? '' : outer.name);

/** The names that continue a variable's, less those of declared fields. */
export const namesBelow = (layer: Layer): string[] =>
  layer.form === 'flat' ? layer.origin.names.below(layer.name) : [];

/** The first of an item's layers that sets any part of it. */
export function findSetter(
  { item, itemFields }: CollectionNode,
  layers: readonly Layer[],
  claims: Claims,
): Layer | undefined {
  const withValues = layers.filter((layer) => layer.value !== null || isNull(item, layer));
  const setters = itemFields.flatMap((node) =>
    lookUp(node, withValues, claims).filter((layer) => setsPartOf(node, layer)),
  );
  return setters[0];
}

function setsPartOf(node: Node, layer: Layer): boolean {
  const isOwnValue =
    layer.form === 'flat' && isBranch(node) ? isNull(node, layer) || holdsObject(layer) : isSet(node, layer);
  return isOwnValue || isMapLike(layer.value) || (takesNamesBelow(node, layer) && namesBelow(layer).length > 0);
}

/** Whether variables that continue its name may be its parts. Only `nesting` tells where an open group's key ends. */
export function takesNamesBelow(node: Node, layer: Layer): boolean {
  return isCollection(node) || Boolean(node.options.open && layer.form === 'flat' && layer.origin.names.style.isNested);
}

/** Marks the variables of a field or group that is not read, so that they are not reported as unknown. */
export function setAside(unread: Node, outer: readonly Layer[], claims: Claims): void {
  for (const layer of outer) {
    if (layer.form !== 'flat') continue;
    for (const node of namedNodesOf(unread)) {
      for (const own of node.names) {
        const name = variableAt(layer, node, own);
        claims.add(name);
        if (takesNamesBelow(node, layer)) for (const below of layer.origin.names.below(name)) claims.add(below);
      }
    }
  }
}
