import { refuse } from '../values/refusal.js';

/** The words that a boolean field reads, in lower case. */
export const BOOLEAN_WORDS: ReadonlyMap<string, boolean> = new Map([
  ...['true', 't', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
]);

export function parseBoolean(text: string): boolean {
  return BOOLEAN_WORDS.get(text.toLowerCase()) ?? refuse('must be true or false');
}

export function parseEnum(text: string, values: readonly string[]): string {
  if (values.includes(text)) return text;
  const [match, rival] = values.filter((value) => `${value}`.toLowerCase() === text.toLowerCase());
  return match !== undefined && rival === undefined ? match : refuse(`must be one of ${values.join(', ')}`);
}
