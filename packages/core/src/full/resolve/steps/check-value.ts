import { applyFunctions, checkConstraints } from '../../../shared/schema/checks.js';
import { deepFreeze } from '../../../shared/values/plain.js';
import { isBranch, type LeafNode } from '../../schema/nodes.js';
import { type Policy, recordCheckFinding } from '../state/resolver.js';
import type { Answer, Slot } from '../state/slot.js';

/** Checks what was parsed or joined, and makes it the slot's value. `answer` is that of a group's schema. */
export function checkValue(slot: Slot, input: unknown, policy: Policy, answer?: Answer): void {
  if (input === undefined || slot.hasFailed) return;
  const { node } = slot;
  try {
    slot.input = deepFreeze(input);
    if (!isBranch(node)) checkConstraints(node, input);
    slot.value = policy.checksOnly ? input : applyFunctions(node.options, input, answer);
  } catch (reason) {
    recordCheckFinding(slot, { kind: 'refused', layer: slot.winner, reason }, policy);
  }
}

/** Nothing sets the field. */
export function recordAbsence(slot: Slot<LeafNode>, policy: Policy): void {
  const { isOptional, options, computedDefaults } = slot.node;
  if (isOptional) return;
  const hasUnusedDefault = !policy.takesDefaults && (options.default !== undefined || computedDefaults.length > 0);
  const isListItem = slot.parent?.node.shape === 'list';
  const layer = isListItem ? slot.layers.find(({ form, value }) => form !== 'flat' && value !== undefined) : undefined;
  recordCheckFinding(slot, { kind: 'missing', layer, hasUnusedDefault }, policy);
}
