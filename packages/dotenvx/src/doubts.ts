import type { Doubt } from '@cfgstack/core';

/** A value as cfgstack reads it, and how it stands in the file. */
export interface Reading {
  readonly text: string;
  /** The quote around it, or `''`. */
  readonly quote: string;
  readonly wasEncrypted: boolean;
  /** Its `\$` have been read as `$`. */
  readonly isUnescaped: boolean;
}

/** What dotenvx would hand to a shell. */
const COMMAND = /\$\([^)]+\)/;

const TO_KEEP = 'or put the value in single quotes to keep it';

/** Where `dotenvx run` would give another value, or where an escape that the author wrote has been encrypted as text. */
export function doubtAbout(reading: Reading): Doubt | undefined {
  const message = reading.quote === "'" ? undefined : causeIn(reading);
  return message ? { code: 'ambiguous', message } : undefined;
}

function causeIn({ text, quote, wasEncrypted, isUnescaped }: Reading): string | undefined {
  if (COMMAND.test(text)) {
    return `has a $(...), which dotenvx runs as a command but which stays text here; write its result, ${TO_KEEP}`;
  }
  if (!isUnescaped && text.includes('\\$')) {
    return `has a \\$, which keeps its backslash here but not in dotenvx run; use double quotes and set escapes: true on the provider, ${TO_KEEP}`;
  }
  if (quote !== '"') return undefined;
  if (!wasEncrypted && !isUnescaped && text.includes('\\t')) {
    return `has a \\t, which stays two characters here but is a tab to dotenvx; set escapes: true on the provider, ${TO_KEEP}`;
  }
  if (wasEncrypted && seemsEscaped(text)) {
    return `was encrypted with a \\" or \\\\, which keeps its backslash; set it again without that, ${TO_KEEP}`;
  }
  return undefined;
}

/** JSON has bare quotes too, and a path or a regular expression has other backslashes. */
function seemsEscaped(text: string): boolean {
  return /\\["\\]/.test(text) && !/["\\]/.test(text.replace(/\\["\\$]/g, ''));
}
