import { anyCase, exactly } from './patterns.js';

const fold = (key: string): string => key.replace(/[-_]/g, '').toLowerCase();

/** Strict validators refuse a pattern that also matches a key in `properties`. */
const excluding = (keys: readonly string[]): string => (keys[0] ? `(?!(?:${keys.map(exactly).join('|')})$)` : '');

/** A pattern for the other spellings of a key: `max_conns`, `Max-Conns`. None if they could mean another key too. */
export function otherSpellings(key: string, all: readonly string[]): string | undefined {
  const isAlone = all.every((other) => other === key || fold(other) !== fold(key));
  return isAlone ? `^${excluding([key])}${anyCase(fold(key), '[-_]*')}$` : undefined;
}

/** A pattern for the keys that the loader passes over in silence. */
export const extensionKeys = (all: readonly string[]): string =>
  `^${excluding(all.filter((key) => key.startsWith('x-')))}x-`;

/** A key as one step of a `$ref`. */
export const pointerStep = (key: string): string => encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'));
