import { hidePasswords } from '../issues/redact.js';
import type { Layer } from '../lookup/layer.js';
import { refuse } from '../parse/refuse.js';
import { isAnnotated } from './annotate.js';

/** Counts prototypes, where comparing them would fail for an object from another realm. */
export const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && !!value && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

/** One thing or a list of them, as a list. `flat` does the same, at several times the cost. */
export const listOf = <T = string>(...parts: unknown[]): T[] => ([] as T[]).concat(...(parts as T[]));

/** The entries of a Map or a plain object. */
export const entriesOf = (value: unknown): [string, unknown][] | undefined =>
  value instanceof Map ? [...value] : isPlain(value) ? Object.entries(value) : undefined;

/** Copies a subtree as plain objects and arrays. A secret or a problem anywhere in it becomes the layer's. */
export const toPlain = (value: unknown, layer: Partial<Layer>, depth = 0): unknown => {
  if (depth > 100) refuse('is nested deeper than 100 levels');
  if (isAnnotated(value)) {
    layer.secret ||= value.annotation.secret;
    if (value.annotation.problem) layer.annotation = value.annotation;
    return toPlain(value.value, layer, depth);
  }
  const entries = entriesOf(value);
  return entries
    ? Object.fromEntries(entries.map(([key, item]) => [key, toPlain(item, layer, depth + 1)]))
    : Array.isArray(value)
      ? value.map((item) => toPlain(item, layer, depth + 1))
      : value;
};

/** JSON of any data, less the passwords in its URLs. */
export const toJson = (value: unknown, layer: Partial<Layer>): string =>
  JSON.stringify(toPlain(value, layer), (_, item) =>
    typeof item === 'string' || typeof item === 'bigint' || item instanceof RegExp ? hidePasswords(`${item}`) : item,
  );

/** The text of a single value, a URL or a Date. Any other object has none. */
export const scalarText = (value: unknown): string | undefined =>
  typeof value !== 'object' ? `${value}` : value instanceof URL || value instanceof Date ? value.toJSON() : undefined;
