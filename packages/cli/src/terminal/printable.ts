// What a terminal acts on, what reorders or breaks a line, and what UTF-8 cannot hold.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff\ufffe\uffff]/gu;

/** The escape that JSON, YAML and JavaScript all read as this character. */
export const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** One line of text, with its control characters as escapes. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, escaped);

export const isPrintable = (text: string): boolean => printable(text) === text;

/** As `printable`, but line feeds and tabs stay. */
export const printableLines = (text: string): string => text.replace(/[^\n\t]+/g, printable);
