/** Words, with literal names and values among them. Each format marks the two apart in its own way. */
export type Phrase = readonly (string | { readonly code: string })[];

export function phraseText(phrase: Phrase, words: (text: string) => string = String, code = words): string {
  return phrase.map((part) => (typeof part === 'string' ? words(part) : code(part.code))).join('');
}

/** A dot inside a key is literal, so such a key is quoted. */
export function dotted(keys: readonly string[]): string {
  return keys.map((key) => (/^[^\s."]+$/.test(key) ? key : JSON.stringify(key))).join('.');
}
