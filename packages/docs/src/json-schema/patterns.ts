// Helm compiles a schema's patterns with Go's engine, and editors and Ajv with JavaScript's. So ours have no lookaround,
// and no class on which the two differ.

/** The inside of a class for JavaScript's `\s`. Go's has only five of these, and no `\u`, so they stand as themselves. */
export const SPACES = '\\s\\v\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff';

export const SPACE = `[${SPACES}]`;

export const ANY_CHARACTER = '[\\s\\S]';

/** The source of a pattern for this very text. Validators compile with the `u` flag, which forbids needless escapes. */
export const exactly = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** These characters as they stand inside a class. */
export const listed = (characters: readonly string[]): string => characters.join('').replace(/[\\^[\]-]/g, '\\$&');

/** A pattern for any one of these characters. */
export function oneOfCharacters(characters: readonly string[]): string {
  return characters.length === 1 ? exactly(characters.join('')) : `[${listed(characters)}]`;
}

export function casesOf(character: string): string[] {
  const cases = new Set([character.toLowerCase(), character.toUpperCase(), character]);
  return [...cases].filter((each) => [...each].length === 1);
}

/** JSON Schema's patterns have no flags, so each letter lists its cases. */
export const anyCase = (text: string): string => Array.from(text, (each) => oneOfCharacters(casesOf(each))).join('');
