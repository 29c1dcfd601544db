import { refuse } from '../values/refusal.js';

/** The words that a boolean field reads, in lower case. */
export const BOOLEAN_WORDS: ReadonlyMap<string, boolean> = new Map([
  ...['true', 't', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
]);

export function parseBoolean(text: string): boolean {
  return BOOLEAN_WORDS.get(text.toLowerCase()) ?? refuse('must be true or false');
}

/** `numbers` has the members of a numeric TypeScript enum, which are read by name or by number. */
export function parseEnum(
  text: string,
  values: readonly string[],
  numbers?: ReadonlyMap<string, number>,
): string | number {
  const choice = values.includes(text) ? text : findInAnyCase(text, values);
  if (choice !== undefined) return numbers?.get(choice) ?? choice;
  const number = [...(numbers?.values() ?? [])].find((each) => `${each}` === text);
  return number ?? refuse(`must be one of ${values.join(', ')}`);
}

function findInAnyCase(text: string, values: readonly string[]): string | undefined {
  const matches = values.filter((value) => `${value}`.toLowerCase() === text.toLowerCase());
  return matches.length === 1 ? matches[0] : undefined;
}
