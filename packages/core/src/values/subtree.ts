import type { Annotation } from '../contracts/source.js';
import { isAnnotated } from './annotate.js';
import { entriesOf } from './plain.js';
import { refuse } from './refusal.js';

const MAX_DEPTH = 100;

/** Also ends the walk of data that holds itself. */
export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) refuse(`is nested deeper than ${MAX_DEPTH} levels`);
}

/** Copies a source's subtree as plain objects and arrays. `notice` is shown each annotation that it drops. */
export function toPlainData(
  subtree: unknown,
  notice?: (annotation: Annotation, keys: readonly string[]) => void,
): unknown {
  function copy(value: unknown, keys: readonly string[]): unknown {
    checkDepth(keys.length);
    if (isAnnotated(value)) {
      notice?.(value.annotation, keys);
      return copy(value.value, keys);
    }
    if (Array.isArray(value)) return value.map((item, index) => copy(item, [...keys, `${index}`]));
    const entries = entriesOf(value);
    return entries ? Object.fromEntries(entries.map(([key, item]) => [key, copy(item, [...keys, key])])) : value;
  }
  return copy(subtree, []);
}

/** Each string in plain data, with the keys that lead to it. */
export function textsIn(data: unknown, keys: readonly string[] = []): { text: string; keys: readonly string[] }[] {
  if (typeof data === 'string') return [{ text: data, keys }];
  const entries = Array.isArray(data) ? Object.entries(data) : entriesOf(data);
  return (entries ?? []).flatMap(([key, item]) => textsIn(item, [...keys, key]));
}
