import type { Node } from '../schema/nodes.js';
import { deepFreeze } from '../values/plain.js';
import { refuse } from '../values/refusal.js';
import { Secret } from '../values/secret.js';
import { type Policy, recordVerdict } from './resolver.js';
import type { Slot } from './slot.js';

/** Gives a slot its value, from one that has been parsed or put together. */
export function finish(slot: Slot, input: unknown, policy: Policy): void {
  if (input === undefined || slot.hasFailed) return;
  try {
    slot.input = input;
    checkConstraints(slot.node, deepFreeze(input));
    slot.value = policy.checksOnly ? input : applyFunctions(slot.node, input);
  } catch (reason) {
    recordVerdict(slot, { kind: 'refused', layer: slot.winner, reason }, policy);
  }
}

/** Nothing sets the field. */
export function recordAbsence(slot: Slot, policy: Policy): void {
  if (!slot.node.options.optional) recordVerdict(slot, { kind: 'missing' }, policy);
}

function checkConstraints(node: Node, value: unknown): void {
  if (node.shape === 'group') return;
  const { min, max, minLength, maxLength, pattern } = node.options;
  // A limit such as `'1s'` is read as a value is, and shown as written.
  const limitOf = (limit: unknown): number => (typeof limit === 'string' ? node.read(limit) : limit) as number;
  if (isGiven(min) && (value as number) < limitOf(min)) refuse(`must be at least ${min}`);
  if (isGiven(max) && (value as number) > limitOf(max)) refuse(`must be at most ${max}`);

  if (isGiven(minLength) || isGiven(maxLength)) {
    const { length } = node.kind === 'record' ? Object.keys(value as object) : [...(value as Iterable<unknown>)];
    if (isGiven(minLength) && length < minLength) refuse(`must have a length of at least ${minLength}`);
    if (isGiven(maxLength) && length > maxLength) refuse(`must have a length of at most ${maxLength}`);
  }
  // `test` would keep its position between calls on a /g pattern.
  if (pattern && `${value}`.search(pattern) < 0) refuse(`must match ${pattern}`);
}

const isGiven = <T>(limit: T | undefined): limit is T => limit !== undefined && limit !== null;

function applyFunctions({ options }: Node, input: unknown): unknown {
  const objection = options.validate?.(input);
  if (objection) throw new Error(objection);
  const output = options.transform ? deepFreeze(options.transform(input)) : input;
  return options.secret ? new Secret(output) : output;
}
