import { isBranch, type LeafNode, type Node } from '../schema/nodes.js';
import { deepFreeze, ignoreRejection, isThenable } from '../values/plain.js';
import { Refusal, refuse } from '../values/refusal.js';
import { Secret } from '../values/secret.js';
import { type Policy, recordVerdict } from './resolver.js';
import type { Answer, Slot } from './slot.js';

/** Gives a slot its value, from one that has been parsed or put together. `answer` is that of a group's schema. */
export function finish(slot: Slot, input: unknown, policy: Policy, answer?: Answer): void {
  if (input === undefined || slot.hasFailed) return;
  const { node } = slot;
  try {
    slot.input = deepFreeze(input);
    if (!isBranch(node)) checkConstraints(node, input);
    slot.value = policy.checksOnly ? input : applyFunctions(node, input, answer);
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

function checkConstraints(node: LeafNode, value: unknown): void {
  const { min, max, minLength, maxLength, pattern } = node.options;
  if (node.shape === 'scalar') {
    // A limit such as `'1s'` is shown as written.
    if (isGiven(min) && (value as number) < (node.limits.min as number)) refuse(`must be at least ${min}`);
    if (isGiven(max) && (value as number) > (node.limits.max as number)) refuse(`must be at most ${max}`);
  }
  if (isGiven(minLength) || isGiven(maxLength)) {
    const { length } = node.kind === 'record' ? Object.keys(value as object) : [...(value as Iterable<unknown>)];
    if (isGiven(minLength) && length < minLength) refuse(`must have a length of at least ${minLength}`);
    if (isGiven(maxLength) && length > maxLength) refuse(`must have a length of at most ${maxLength}`);
  }
  // `test` would keep its position between calls on a /g pattern.
  if (pattern && `${value}`.search(pattern) < 0) refuse(`must match ${pattern}`);
}

const isGiven = <T>(limit: T | undefined): limit is T => limit !== undefined && limit !== null;

function applyFunctions({ options }: Node, input: unknown, answer: Answer | undefined): unknown {
  const objection = options.validate?.(input);
  if (objection) throw reasonOfObjection(objection, 'validate');
  let output = input;
  if (answer) output = deepFreeze(answer.value);
  else if (options.transform) output = deepFreeze(options.transform(input));
  return options.secret ? new Secret(output) : output;
}

/** Why a check refused a value, given what it returned. That is its message, unless it mistook what to return. */
export function reasonOfObjection(objection: unknown, check: 'validate' | 'rule'): unknown {
  const fix = 'it must return a message to refuse, and nothing to accept';
  if (objection === true) return new Refusal(`is refused because its ${check} returned true; ${fix}`);
  if (!isThenable(objection)) return objection;
  ignoreRejection(objection);
  return new Refusal(`is refused because its ${check} is async; ${fix}`);
}
