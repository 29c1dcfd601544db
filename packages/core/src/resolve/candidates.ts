import { isCollection, type LeafNode, mergesLayers } from '../schema/nodes.js';
import { defaultLayer, isSet, type Layer } from '../sources/layer.js';
import { type Policy, recordFinding } from './resolver.js';
import type { Slot } from './slot.js';

/** The layers that give a field a value, in priority order. Its default is the last, unless it would be merged in. */
export function findCandidates(slot: Slot<LeafNode>, policy: Policy): Layer[] {
  const { node, layers } = slot;
  const candidates = layers.filter((layer) => isSet(node, layer));
  for (const layer of candidates) {
    if (layer.form === 'flat' && layer.renamedTo) {
      recordFinding(slot, { kind: 'deprecated', layer, renamedTo: layer.renamedTo }, policy);
    }
  }

  const fallback = policy.takesDefaults ? node.options.default : undefined;
  if (fallback === undefined || (candidates.length > 0 && mergesLayers(node))) return candidates;
  if (candidates.length === 0 && fallback && (isCollection(node) || node.kind === 'string')) {
    const emptied = layers.findLast(isWrittenEmpty);
    if (emptied) recordFinding(slot, { kind: 'emptied', layer: emptied }, policy);
  }
  candidates.push(defaultLayer(fallback));
  return candidates;
}

/** A bare `NAME=` is how variables are left unset, but `""` in a file or flag may have been meant. */
function isWrittenEmpty(layer: Layer): boolean {
  return layer.value === '' && (layer.form !== 'flat' || layer.annotation !== undefined);
}
