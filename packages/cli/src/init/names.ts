import { foldKey } from '@cfgstack/core';
import { wordsOf } from '../words.js';

const isSimple = (key: string): boolean => /^[A-Za-z][A-Za-z\d]*([-_][A-Za-z\d]+)*$/.test(key);

const camelCase = (key: string): string =>
  wordsOf(key)
    .map((word, index) => (index ? word.charAt(0).toUpperCase() + word.slice(1) : word))
    .join('');

/** The first of `name`, `name2`, `name3`, ... that is free, which it then takes. */
function take(taken: Set<string>, name: string, joint = ''): string {
  let free = name;
  for (let count = 2; taken.has(foldKey(free)); count++) free = `${name}${joint}${count}`;
  taken.add(foldKey(free));
  return free;
}

/** A property name for each key of one map, and whether the field finds the key without a `key` option. */
export function propertiesFor(keys: readonly string[]): { key: string; property: string; matches: boolean }[] {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(foldKey(key), (counts.get(foldKey(key)) ?? 0) + 1);
  const taken = new Set<string>();
  return keys.map((key) => {
    // These would set the prototype, mark the group as a field, or give an empty path.
    const isReserved = /^(__proto__$|~|$)/.test(key);
    const property = take(taken, isSimple(key) || isReserved ? camelCase(key) || 'unnamed' : key);
    return { key, property, matches: foldKey(property) === foldKey(key) && counts.get(foldKey(key)) === 1 };
  });
}

/** The `env` option for the field at `keys`, where its derived name would be another's or no name for a variable. */
export function variableFor(keys: readonly string[], taken: Set<string>): string | undefined {
  const derived = keys.flatMap(wordsOf).join('_').toUpperCase() || 'UNNAMED';
  const name = take(taken, derived, '_');
  return name === derived && keys.every(isSimple) ? undefined : name;
}
