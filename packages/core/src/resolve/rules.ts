import type { Rule, Violation } from '../contracts/options.js';
import { reasonOfObjection } from '../schema/checks.js';
import type { BranchNode } from '../schema/nodes.js';
import { partOf } from '../sources/layer.js';
import { isPlainObject } from '../values/plain.js';
import type { Violated } from './findings.js';
import { type Resolver, recordVerdict } from './resolver.js';
import type { Slot } from './slot.js';
import { callWithValues } from './values-view.js';

/** Runs each of a group's rules, unless it reads a field that failed. */
export function applyRules(slot: Slot<BranchNode>, resolver: Resolver): void {
  for (const rule of rulesOf(slot.node, (tag) => slot.part(tag)?.input)) {
    const call = callWithValues(rule as Rule<unknown>, slot, resolver);
    if (call.status === 'threw') recordVerdict(slot, violated(slot, call.thrown), resolver);
    else if (call.status === 'returned' && call.result) recordVerdict(slot, verdictOf(slot, call.result), resolver);
  }
}

/** A variant has the rules of its chosen case too. */
export function rulesOf(node: BranchNode, inputOf: (member: string) => unknown): readonly Rule<never>[] {
  const own = node.options.rules ?? [];
  if (node.shape === 'group') return own;
  return [...(node.byCase.get(inputOf(node.tag) as string)?.rules ?? []), ...own];
}

export const isViolation = (result: unknown): result is Violation => isPlainObject(result);

function verdictOf(slot: Slot, result: unknown): Violated {
  if (!isViolation(result)) return violated(slot, reasonOfObjection(result, 'rule'));
  const { path, message = '', code, warning } = result;
  return {
    ...violated(slot, message, path ? path.split('.') : []),
    ...(code && { code }),
    isWarning: Boolean(warning),
  };
}

/** A verdict of a group, with the address of the part to which `keys` lead. */
export function violated(group: Slot, reason: unknown, keys: readonly string[] = []): Violated {
  const { slot, rest } = group.descend(keys);
  const layer = slot.taken[0] ?? slot.winner;
  const isInside = rest.length > 0 && layer !== undefined && typeof layer.value === 'object';
  return {
    kind: 'violated',
    reason,
    keys,
    layer: isInside ? partOf(layer, rest) : layer,
    code: 'invalid',
    isWarning: false,
  };
}
