import { REDACTED } from '../values/secret.js';

/** A word that shares this many characters in a row with a secret is taken for a part of it. */
const RUN = 4;

/** By convention, a parser's message ends in a fix that is made from the text. */
const SPELT_OUT_FIX = /; write .*/;

/**
 * Takes secrets out of the message of a user's function. That may quote one cut short, escaped or in another case,
 * so every word that shares a run of characters with one goes too.
 */
export function conceal(message: string, secrets: readonly string[]): string {
  if (secrets.length === 0) return message;
  const secretRuns = new Set(secrets.flatMap(runsOf));
  let rest = message.replace(SPELT_OUT_FIX, '');
  for (const secret of secrets) rest = rest.replaceAll(secret.trim() || REDACTED, REDACTED);
  return rest.replace(/\S+/g, (word) => (runsOf(word).some((run) => secretRuns.has(run)) ? REDACTED : word));
}

function runsOf(text: string): string[] {
  const lower = text.toLowerCase();
  return Array.from({ length: lower.length - RUN + 1 }, (_, start) => lower.slice(start, start + RUN));
}
