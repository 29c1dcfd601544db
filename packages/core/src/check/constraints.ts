import { refuse } from '../parse/refuse.js';
import type { Node } from '../schema/compile.js';

/** Holds a value to the limits that are given. A limit such as `'1s'` is read by `parse`, and shown as written. */
export const within = <T>(value: T, min: unknown, max: unknown, verb = 'be', parse?: Node['reader']): T => {
  if (min != null && value < ((typeof min === 'string' ? parse?.(min) : min) as T))
    refuse(`must ${verb} at least ${min}`);
  if (max != null && value > ((typeof max === 'string' ? parse?.(max) : max) as T))
    refuse(`must ${verb} at most ${max}`);
  return value;
};

export const checkConstraints = (node: Node, value: unknown): void => {
  const { min, max, minLength, maxLength, pattern } = node.options;
  within(value, min, max, 'be', node.reader);
  if ((minLength ?? maxLength) != null) {
    const { length } = node.kind === 'record' ? Object.keys(value as object) : [...(value as string)];
    within(length, minLength, maxLength, 'have a length of');
  }
  // `test` would keep its position between calls on a /g pattern.
  if (pattern && `${value}`.search(pattern) < 0) refuse(`must match ${pattern}`);
};
