import { splitWords } from '@cfgstack/core';

/** The words of any name or key, in lower case: `apiURL`, `API_URL` and `api/url` all give `api` and `url`. */
export const wordsOf = (name: string): string[] =>
  splitWords(name).flatMap((word) => word.toLowerCase().match(/[a-z\d]+/g) ?? []);

export const lastWordOf = (name: string): string => wordsOf(name).at(-1) ?? '';

/** A set of the words in a text, which is easier to read and extend than a pattern. */
export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));
