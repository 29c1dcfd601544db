import type { AnyOptions } from '../contracts/options.js';
import { deepFreeze, ignoreRejection, isThenable, scalarText } from '../values/plain.js';
import { Refusal, refuse } from '../values/refusal.js';
import { Secret } from '../values/secret.js';
import type { Described, Limits } from './field-info.js';

// The steps of one value, in their order. Each throws to refuse it.

/** Empty text counts as unset, so that a lower provider or the default applies. */
export function isGivenText({ options, trims }: Described, text: string): boolean {
  return Boolean(options.allowEmpty) || (trims ? text.trim() : text) !== '';
}

export const singleText = (text: string | undefined): string => text ?? refuse('must be a single value');

/** A default that is not text is already a value. The field's own parser only checks it. */
export function readTypedDefault({ kind, parse }: Described, value: unknown): unknown {
  if (kind === 'custom') return value;
  const text = singleText(scalarText(value));
  return parse?.(kind === 'duration' ? `${text}ms` : text);
}

export function checkConstraints({ kind, options, limits }: Described & { limits?: Limits }, value: unknown): void {
  const { min, max, minLength, maxLength, pattern } = options;
  // A limit such as `'1s'` is shown as written.
  if (isGiven(min) && (value as number) < (limits?.min as number)) refuse(`must be at least ${min}`);
  if (isGiven(max) && (value as number) > (limits?.max as number)) refuse(`must be at most ${max}`);
  if (isGiven(minLength) || isGiven(maxLength)) {
    const { length } = kind === 'record' ? Object.keys(value as object) : [...(value as Iterable<unknown>)];
    if (isGiven(minLength) && length < minLength) refuse(`must have a length of at least ${minLength}`);
    if (isGiven(maxLength) && length > maxLength) refuse(`must have a length of at most ${maxLength}`);
  }
  // `test` would keep its position between calls on a /g pattern.
  if (pattern && `${value}`.search(pattern) < 0) refuse(`must match ${pattern}`);
}

const isGiven = <T>(limit: T | undefined): limit is T => limit !== undefined && limit !== null;

/** Applies `validate`, `transform` and `secret`. The `answer` of a group's schema stands in for `transform`. */
export function applyFunctions(options: AnyOptions, input: unknown, answer?: { readonly value?: unknown }): unknown {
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
