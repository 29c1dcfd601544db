import type { Rule, Violation } from '../../../shared/contracts/options.js';
import { reasonOfObjection } from '../../../shared/schema/checks.js';
import { isPlainObject } from '../../../shared/values/plain.js';
import type { BranchNode } from '../../schema/nodes.js';
import { partOf } from '../../sources/layer.js';
import type { Violated } from '../state/findings.js';
import { type Resolver, recordCheckFinding } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';
import { callWithValues } from './values-view.js';

/** Runs each of a group's rules, unless it reads a field that failed. */
export function applyRules(slot: Slot<BranchNode>, resolver: Resolver): void {
  for (const rule of rulesOf(slot.node, (tag) => slot.part(tag)?.input)) {
    const call = callWithValues(rule as Rule<unknown>, slot, resolver);
    if (call.status === 'threw') recordCheckFinding(slot, violated(slot, call.thrown), resolver);
    else if (call.status === 'returned' && call.result)
      recordCheckFinding(slot, violationOf(slot, call.result), resolver);
  }
}

/** A variant has the rules of its chosen case too. */
export function rulesOf(node: BranchNode, inputOf: (member: string) => unknown): readonly Rule<never>[] {
  const own = node.options.rules ?? [];
  if (node.shape === 'group') return own;
  return [...(node.byCase.get(inputOf(node.tag) as string)?.rules ?? []), ...own];
}

export const isViolation = (result: unknown): result is Violation => isPlainObject(result);

function violationOf(slot: Slot, result: unknown): Violated {
  if (!isViolation(result)) return violated(slot, reasonOfObjection(result, 'rule'));
  const { path, message = '', code, warning } = result;
  return {
    ...violated(slot, message, path ? path.split('.') : []),
    ...(code && { code }),
    isWarning: Boolean(warning),
  };
}

/** What a group's check found, with the address of the part to which `keys` lead. */
export function violated(group: Slot, reason: unknown, keys: readonly string[] = []): Violated {
  const { slot, rest } = group.descend(keys);
  // The top level stands in every file, so none of them is to blame for it.
  const layer = slot.parent || rest.length > 0 ? (slot.taken[0] ?? slot.winner) : undefined;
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
