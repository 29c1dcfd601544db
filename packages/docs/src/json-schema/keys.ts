import { foldKey } from '@cfgstack/core';
import { anyCase, exactly } from './patterns.js';

/** Strict validators refuse a pattern that also matches a key in `properties`. */
const excluding = (keys: readonly string[]): string => (keys[0] ? `(?!(?:${keys.map(exactly).join('|')})$)` : '');

/** A pattern for the other spellings of a key: `max_conns`, `Max-Conns`. None if they could mean another key too. */
export function otherSpellings(key: string, all: readonly string[]): string | undefined {
  return isAlone(key, all) ? `^${excluding([key])}${anySpelling(key, all)}$` : undefined;
}

/** A pattern, without anchors, for each spelling that the loader takes for this key. */
export function anySpelling(key: string, all: readonly string[]): string {
  return isAlone(key, all) ? anyCase(foldKey(key), '[-_]*') : exactly(key);
}

/** A lookahead that keeps a key with a dot in it from being taken apart. */
export function exceptLiteralKeys(all: readonly string[]): string {
  const literals = all.filter((key) => key.includes('.')).map((key) => anySpelling(key, all));
  return literals.length > 0 ? `(?!(?:${literals.join('|')})$)` : '';
}

function isAlone(key: string, all: readonly string[]): boolean {
  return all.every((other) => other === key || foldKey(other) !== foldKey(key));
}

/** A pattern for the keys that the loader passes over in silence. */
export const extensionKeys = (all: readonly string[]): string =>
  `^${excluding(all.filter((key) => key.startsWith('x-')))}x-`;

/** A key as one step of a `$ref`. */
export const pointerStep = (key: string): string => encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'));
