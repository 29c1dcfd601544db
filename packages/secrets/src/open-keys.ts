import { isAnnotated, isPlainObject, type ProvidedSource } from '@cfgstack/core';
import { comparable, type Spelling, startOf } from './field-names.js';

// A driver has options such as `keyFile`, so below an open group a name that ends in `_FILE` may be a key itself.

/** A line to add when the file cannot be read. */
export const IF_A_KEY = '\nif the path itself is the value, write the last level in camelCase, as in keyFile';

/** `LOG__FILE` is the key `file` of `log`. */
export function endsInFileLevel(variable: string, { nesting }: Spelling): boolean {
  return variable.toUpperCase().endsWith(`${nesting}FILE`);
}

/** The variables among these that stand for a key that a file has. */
export function keysInFiles(
  variables: readonly string[],
  sources: readonly ProvidedSource[],
  spelling: Spelling,
): string[] {
  const { nesting = '' } = spelling;
  const start = startOf(spelling);

  function leadsTo(id: string, found: unknown, levels: readonly string[]): boolean {
    return entriesOf(found).some(([key, child]) => {
      const own = comparable(start + [...levels, key].join(nesting), spelling);
      return id === own || (id.startsWith(`${own}_`) && leadsTo(id, child, [...levels, key]));
    });
  }

  return variables.filter((variable) =>
    sources.some(({ source }) => 'tree' in source && leadsTo(comparable(variable, spelling), source.tree, [])),
  );
}

function entriesOf(found: unknown): [string, unknown][] {
  const value = isAnnotated(found) ? found.value : found;
  if (value instanceof Map) return [...value];
  return Array.isArray(value) || isPlainObject(value) ? Object.entries(value) : [];
}
