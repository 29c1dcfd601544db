import type { Annotation } from '../contracts/source.js';
import { isAnnotated } from './annotate.js';
import { entriesOf } from './plain.js';
import { refuse } from './refusal.js';

export const MAX_DEPTH = 100;

/** Also ends the walk of data that holds itself. */
export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) refuse(`is nested deeper than ${MAX_DEPTH} levels`);
}

/** Copies a source's subtree as plain objects and arrays. `notice` is shown each annotation that it drops, and `noticeText` each string. */
export function toPlainData(
  subtree: unknown,
  notice?: (annotation: Annotation, keys: readonly string[]) => void,
  noticeText?: (text: string, keys: readonly string[]) => void,
): unknown {
  function copy(value: unknown, keys: readonly string[]): unknown {
    checkDepth(keys.length);
    if (isAnnotated(value)) {
      notice?.(value.annotation, keys);
      return copy(value.value, keys);
    }
    if (typeof value === 'string') noticeText?.(value, keys);
    if (Array.isArray(value)) return value.map((item, index) => copy(item, [...keys, `${index}`]));
    const entries = entriesOf(value);
    return entries ? Object.fromEntries(entries.map(([key, item]) => [key, copy(item, [...keys, key])])) : value;
  }
  return copy(subtree, []);
}
