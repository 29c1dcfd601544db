import { applyFunctions, checkConstraints } from '../schema/checks.js';
import { isBranch, type LeafNode } from '../schema/nodes.js';
import { deepFreeze } from '../values/plain.js';
import { type Policy, recordVerdict } from './resolver.js';
import type { Answer, Slot } from './slot.js';

/** Gives a slot its value, from one that has been parsed or put together. `answer` is that of a group's schema. */
export function finish(slot: Slot, input: unknown, policy: Policy, answer?: Answer): void {
  if (input === undefined || slot.hasFailed) return;
  const { node } = slot;
  try {
    slot.input = deepFreeze(input);
    if (!isBranch(node)) checkConstraints(node, input);
    slot.value = policy.checksOnly ? input : applyFunctions(node.options, input, answer);
  } catch (reason) {
    recordVerdict(slot, { kind: 'refused', layer: slot.winner, reason }, policy);
  }
}

/** Nothing sets the field. */
export function recordAbsence(slot: Slot<LeafNode>, policy: Policy): void {
  const { isOptional, options, computedDefaults } = slot.node;
  if (isOptional) return;
  const hasUnusedDefault = !policy.takesDefaults && (options.default !== undefined || computedDefaults.length > 0);
  const isListItem = slot.parent?.node.shape === 'list';
  const layer = isListItem ? slot.layers.find(({ form, value }) => form !== 'flat' && value !== undefined) : undefined;
  recordVerdict(slot, { kind: 'missing', layer, hasUnusedDefault }, policy);
}
