import { refuse } from '../parse/refuse.js';
import type { Node } from '../schema/compile.js';

export function checkConstraints(node: Node, value: unknown): void {
  const { min, max, minLength, maxLength, pattern } = node.options;
  const limit = (given: unknown): number => (typeof given === 'string' ? node.reader(given) : given) as number;
  if (min != null && (value as number) < limit(min)) refuse(`must be at least ${min}`);
  if (max != null && (value as number) > limit(max)) refuse(`must be at most ${max}`);
  if (minLength != null || maxLength != null) {
    const { length } = node.kind === 'record' ? Object.keys(value as object) : [...(value as string)];
    if (length < (minLength as number)) refuse(`must have a length of at least ${minLength}`);
    if (length > (maxLength as number)) refuse(`must have a length of at most ${maxLength}`);
  }
  // `test` would keep its position between calls on a /g pattern.
  if (pattern && `${value}`.search(pattern) < 0) refuse(`must match ${pattern}`);
}
