/** What a terminal acts on, what reorders or breaks a line, and what UTF-8 cannot hold. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff\ufffe\uffff]/gu;

/** A control character other than the tab. */
const CONTROL = /[^\P{Cc}\t]/gu;

const LINE_END = /\r\n|[\n\r\u2028\u2029]/;

/** A value as one line of text, in which no character can hide or move another. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escaped);
}

/** Splits prose at every line end, and spells out the control characters that a terminal would obey. */
export function linesOf(text: string): string[] {
  return text.split(LINE_END).map((line) => line.replace(CONTROL, escaped));
}

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
