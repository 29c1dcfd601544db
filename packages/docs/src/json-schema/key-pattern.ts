import { ANY_CHARACTER, exactly, listed, oneOfCharacters } from './patterns.js';

/** One character of a key, or any number of them. Without `characters`, it takes every one. */
export interface Token {
  readonly characters?: readonly string[];
  readonly repeats?: boolean;
}

/**
 * A pattern for keys, as data, so that some keys can be taken out of it with no lookahead. A token that repeats shares
 * no character with the next one, so a key matches in one way only.
 */
export type KeyPattern = readonly Token[];

/** The text that each token takes of one key. */
type Pieces = readonly string[];

export const ANY_TEXT: KeyPattern = [{ repeats: true }];

export const literally = (text: string): KeyPattern => Array.from(text, (character) => ({ characters: [character] }));

/** The source of the pattern, without anchors. */
export function sourceOf(pattern: KeyPattern): string {
  return pattern.map((token) => `${classOf(token)}${token.repeats ? '*' : ''}`).join('');
}

export const matches = (pattern: KeyPattern, key: string): boolean => cut(pattern, key) !== undefined;

/** The source, without anchors, for all that the pattern matches but these keys. None if that leaves nothing. */
export function sourceExcept(pattern: KeyPattern, keys: readonly string[]): string | undefined {
  const excluded = keys.map((key) => cut(pattern, key)).filter((pieces) => pieces !== undefined);
  return excluded.length > 0 ? differing(pattern, excluded) : sourceOf(pattern);
}

function cut(pattern: KeyPattern, key: string): Pieces | undefined {
  const rest = [...key];
  const pieces: string[] = [];
  for (const { characters, repeats } of pattern) {
    const other = rest.findIndex((character) => characters && !characters.includes(character));
    const fitting = other < 0 ? rest.length : other;
    if (!repeats && fitting === 0) return undefined;
    pieces.push(rest.splice(0, repeats ? fitting : 1).join(''));
  }
  return rest.length === 0 ? pieces : undefined;
}

/**
 * A key differs from the excluded ones in its first half, or has the first half of one and differs in its second.
 * Halving keeps the source short: going a token at a time, it would grow with the square of the key's length.
 */
function differing(pattern: KeyPattern, excluded: readonly Pieces[]): string | undefined {
  const [token, next] = pattern;
  if (!token) return undefined;
  if (!next) return otherThan(token, excluded.flat());

  const middle = pattern.length >> 1;
  const [head, tail] = [pattern.slice(0, middle), pattern.slice(middle)];
  const headOf = (pieces: Pieces): string => pieces.slice(0, middle).join('');
  const tailsAfter = (text: string): Pieces[] =>
    excluded.filter((pieces) => headOf(pieces) === text).map((pieces) => pieces.slice(middle));
  const heads = excluded.map((pieces) => pieces.slice(0, middle));
  return either([
    joined(differing(head, heads), sourceOf(tail)),
    ...Array.from(new Set(excluded.map(headOf)), (text) => joined(exactly(text), differing(tail, tailsAfter(text)))),
  ]);
}

/** What one token matches, less these texts. */
function otherThan(token: Token, texts: readonly string[]): string | undefined {
  const firsts = [...new Set(texts.flatMap(([first]) => first ?? []))];
  if (!token.repeats) return classExcept(token, firsts);
  if (firsts.length === 0) return `${classOf(token)}+`;
  const restsAfter = (first: string): string[] =>
    texts.filter((text) => text.startsWith(first)).map((text) => text.slice(first.length));
  return either([
    texts.includes('') ? undefined : '',
    joined(classExcept(token, firsts), sourceOf([token])),
    ...firsts.map((first) => joined(exactly(first), otherThan(token, restsAfter(first)))),
  ]);
}

function classOf({ characters }: Token): string {
  return characters ? oneOfCharacters(characters) : ANY_CHARACTER;
}

function classExcept({ characters }: Token, excluded: readonly string[]): string | undefined {
  if (!characters) return `[^${listed(excluded)}]`;
  const left = characters.filter((character) => !excluded.includes(character));
  return left.length > 0 ? oneOfCharacters(left) : undefined;
}

function joined(head: string | undefined, tail: string | undefined): string | undefined {
  return head === undefined || tail === undefined ? undefined : head + tail;
}

function either(sources: readonly (string | undefined)[]): string | undefined {
  const possible = sources.filter((source) => source !== undefined);
  return possible.length > 1 ? `(?:${possible.join('|')})` : possible[0];
}
