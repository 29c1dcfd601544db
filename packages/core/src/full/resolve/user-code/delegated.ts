import { toPlainData } from '../../../shared/values/subtree.js';
import { isDefault } from '../../sources/layer.js';
import { isWhole, type Policy } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';

// What changes for a field on which the Standard Schema of a group has the last word.

/** Its default stays as its input, for `explain` and the trace, and is no value for the schema. */
export function withholdDefault(slot: Slot, policy: Policy): void {
  const { options } = slot.node;
  if (!options.delegated || slot.winner?.value !== options.default) return;
  let owner = slot;
  while (owner.parent && !owner.node.options.schema) owner = owner.parent;
  const isAsked = policy.checkPicked || isWhole(owner.node, policy);
  // A variable may have patched one item of a default list.
  if (isAsked && [...slot.withParts()].flatMap(({ taken }) => taken).every(isDefault)) slot.value = undefined;
}

/** Gives it the value that it could not read, if the schema takes that. */
export function handOver(slot: Slot): boolean | undefined {
  const value = slot.taken.at(-1)?.value;
  const isTaken = slot.node.options.delegated?.takes?.(value);
  if (isTaken) slot.value = slot.input = toPlainData(value);
  return isTaken;
}
