import type { Annotation } from '../contracts/source.js';
import type { LeafNode } from '../schema/nodes.js';
import { asSecret, type Layer } from '../sources/layer.js';
import { type Policy, recordFinding } from './resolver.js';
import type { Slot } from './slot.js';

/** Notes that a field reads this layer's value, with what its source has against that. */
export function take(slot: Slot<LeafNode>, found: Layer, policy: Policy): Layer {
  const layer = slot.node.secret ? asSecret(found) : found;
  slot.taken.push(layer);
  if (layer.annotation) heed(slot, layer, layer.annotation, policy);
  return layer;
}

export function heed(slot: Slot<LeafNode>, layer: Layer, { problem, advisory }: Annotation, policy: Policy): void {
  if (problem) recordFinding(slot, { kind: 'problem', layer, doubt: problem }, policy);
  else if (advisory) {
    const doubt = typeof advisory === 'function' ? advisory(slot.node) : advisory;
    if (doubt) recordFinding(slot, { kind: 'doubted', layer, doubt }, policy);
  }
}

export const hasProblem = (slot: Slot): boolean => slot.findings.some(({ kind }) => kind === 'problem');
