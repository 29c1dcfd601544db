import { isPlainContainer } from '../../../shared/values/plain.js';
import { reveal } from '../../../shared/values/reveal.js';
import { type BranchNode, isBranch } from '../../schema/nodes.js';
import { isWhole, type Policy, recordCheckFinding } from '../state/resolver.js';
import type { Answer, Slot } from '../state/slot.js';
import { violated } from './rules.js';
import { askSchema } from './standard-schema.js';

/** Asks the Standard Schema of a group that has one, and records its objections at the fields that they mean. */
export function applyGroupSchema(
  slot: Slot<BranchNode>,
  input: unknown,
  policy: Policy,
): Answer | undefined | 'waiting' {
  const { schema } = slot.node.options;
  if (!schema) return undefined;
  // It is asked even when members have failed, so that one load shows every problem.
  const isPartial = slot.hasFailed;
  const answer = askSchema(slot, schema, withoutUnset(reveal(isPartial ? whatPassed(slot) : input)), policy);
  if (!answer) return 'waiting';

  // What it says of a member without a value may follow from one that it was not given.
  const holds = (part: Slot): boolean =>
    isWhole(part.node, policy) && (!isPartial || (!part.hasFailed && part.value !== undefined));
  const objections = answer.objections.filter(({ keys }) => holds(slot.descend(keys).slot));
  for (const { reason, keys } of objections) {
    const { slot: part, rest } = slot.descend(keys);
    const isUnset = rest.length === 0 && !isBranch(part.node) && part.value === undefined;
    recordCheckFinding(slot, { ...violated(slot, reason, keys), code: isUnset ? 'missing' : 'invalid' }, policy);
  }
  return answer;
}

function whatPassed(slot: Slot): unknown {
  if (!slot.hasFailed) return slot.value;
  if (!isBranch(slot.node)) return undefined;
  return Object.fromEntries((slot.parts ?? []).map((part) => [part.key, whatPassed(part)]));
}

/** To some libraries an optional key may be absent, but not `undefined`. It changes its argument, which is a copy. */
function withoutUnset(data: unknown, seen = new Set<unknown>()): unknown {
  if (seen.has(data) || !isPlainContainer(data)) return data;
  seen.add(data);
  for (const [key, value] of Object.entries(data)) {
    if (value === undefined && !Array.isArray(data)) delete data[key];
    else withoutUnset(value, seen);
  }
  return data;
}
