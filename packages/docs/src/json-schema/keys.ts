import { foldKey } from '@cfgstack/core';
import { ANY_TEXT, type KeyPattern, literally, matches, type Token } from './key-pattern.js';
import { casesOf } from './patterns.js';

const JOINTS: Token = { characters: ['_', '-'], repeats: true };
const DIGITS = [...'0123456789'];

export const INDEX: KeyPattern = [{ characters: DIGITS }, { characters: DIGITS, repeats: true }];

/** The keys that the loader passes over in silence. */
export const EXTENSION_KEYS: KeyPattern = [...literally('x-'), ...ANY_TEXT];

/** Each spelling that the loader takes for a key: `max_conns`, `Max-Conns`. Only its own, if they could mean another. */
export function spellingsOf(key: string, all: readonly string[]): KeyPattern {
  if (all.some((other) => other !== key && foldKey(other) === foldKey(key))) return literally(key);
  return [JOINTS, ...[...foldKey(key)].flatMap((character) => [{ characters: casesOf(character) }, JOINTS])];
}

/** Whether the pattern may match one of the key's spellings. */
export function meetsSpelling(pattern: KeyPattern, key: string): boolean {
  const folded = pattern.map((token) => ({ ...token, characters: token.characters?.map(foldKey) }));
  return matches(
    folded.filter(({ characters }) => characters?.some(Boolean) ?? true),
    foldKey(key),
  );
}

/** A key as one step of a `$ref`. */
export const pointerStep = (key: string): string => encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'));
