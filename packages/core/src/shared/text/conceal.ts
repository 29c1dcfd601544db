import { REDACTED } from '../values/secret.js';

/** A word that shares this many characters in a row with a secret is taken for a part of it. */
const RUN = 4;

/** By convention, a parser's message ends in a fix that is made from the text. */
const SPELT_OUT_FIX = /; write .*/;
/** The quotes and punctuation around a word. */
const AROUND_WORD = /^\W+|(?<=\w)\W+$/g;
const LETTER_OR_DIGIT = /[a-z\d\u00c0-\u1fff]/i;

const WITHHELD = 'is refused, with a message that is left out because it may quote a secret';

/**
 * Takes secrets out of the message of a user's function. That may quote one cut short, escaped or in another case,
 * so every word that shares a run of characters with one goes too. A name from the schema stays: a gap in its place
 * would tell what the secret holds.
 */
export function conceal(message: string, secrets: readonly string[], isSchemaName: (word: string) => boolean): string {
  const texts = secrets.map((secret) => secret.trim()).filter((secret) => secret !== '');
  if (texts.length === 0) return message;
  let rest = message.replace(SPELT_OUT_FIX, '');
  // The sentence around a gap of a letter or two would give it away as well.
  if (texts.some((text) => text.length < RUN && standsAlone(text, rest))) return WITHHELD;

  const long = texts.filter((text) => text.length >= RUN);
  for (const text of long) if (!isSchemaName(text) && /\W/.test(text)) rest = rest.replaceAll(text, REDACTED);
  const secretRuns = new Set(long.flatMap(runsOf));
  const isPartOfSecret = (word: string): boolean =>
    !isSchemaName(word.replace(AROUND_WORD, '')) &&
    word.split(REDACTED).some((piece) => runsOf(piece).some((run) => secretRuns.has(run)));
  return rest.replace(/\S+/g, (word) => (isPartOfSecret(word) ? REDACTED : word));
}

function standsAlone(text: string, message: string): boolean {
  const pieces = message.toLowerCase().split(text.toLowerCase());
  return pieces
    .slice(1)
    .some((after, index) => !LETTER_OR_DIGIT.test(`${pieces[index]?.slice(-1)}${after.slice(0, 1)}`));
}

function runsOf(text: string): string[] {
  const lower = text.toLowerCase();
  return Array.from({ length: lower.length - RUN + 1 }, (_, start) => lower.slice(start, start + RUN));
}
