import type { FieldInfo } from '@cfgstack/core';
import { looksLikeWindowsPath } from '@cfgstack/file';
import { type Assignment, isQuote } from '../scan.js';

/** A backslash with the character after it. */
const PAIR = /\\./gs;
/** A pair that is an escape in no .env file, which shows that the author takes backslashes for text. */
const PLAIN_PAIR = /^\\[^"\\$nrt]/;
/** A quote with no backslash before it, which inside a value shows that the value is JSON or a command. */
const BARE_QUOTE = /(?<!\\)"/;

const DRIVE = /^"[a-z]:[\\/]/i;
/** `\\server` or `\\server\share`, with its backslashes not doubled. */
const SHARE = /^\\\\(?:[\w$-][\w.$-]+|[.?])(?:\\[^\\]|$)/;
const PATH_CHARACTERS = /^[\w\u00c0-\uffff .$%~(){}/\\-]+$/;
/** A backslash before a name that is neither an escape here nor one in another language, such as `\u00e9`. */
const PLAIN_SEPARATOR = /\\(?![nrt]|u[\da-fA-F]{4}|x[\da-fA-F]{2})[A-Za-z\u00c0-\uffff.][\w\u00c0-\uffff]/;

const USE_ESCAPES = 'set escapes: true on the provider, or write the value in single quotes without the backslash';

/** Why a Windows path with a drive cannot be read. */
export function problemWithBackslashes(assignment: Assignment, escapes: boolean): string | undefined {
  const { raw } = assignment;
  const decodesAll = escapes && assignment.isQuoted;
  if (!DRIVE.test(raw) || !gainsControlCharacter(raw, decodesAll)) return undefined;
  return `is a Windows path in double quotes, where ${effectOf(decodesAll)}; put it in single quotes ('C:\\new')`;
}

/** Doubts a backslash that was meant as text and is an escape, or the other way round. */
export function doubtAboutBackslashes(
  { raw, isQuoted }: Assignment,
  escapes: boolean,
  field: FieldInfo,
): string | undefined {
  if (!raw.includes('\\')) return undefined;
  const quote = raw[0];
  if (!isQuote(quote)) return doubtWithoutQuotes(raw);
  const inner = raw.slice(1, raw.endsWith(quote) ? -1 : undefined);
  if (quote === '"') return doubtInDoubleQuotes(inner, escapes && isQuoted, field);
  if (!pairsIn(inner).includes(`\\${quote}`)) return undefined;
  return `has a \\${quote}, which keeps its backslash; remove that, and put the value in another kind of quotes`;
}

function doubtInDoubleQuotes(inner: string, decodesAll: boolean, field: FieldInfo): string | undefined {
  const gainsControl = gainsControlCharacter(inner, decodesAll);
  if (gainsControl && isPathOrAccount(inner, decodesAll, field)) {
    return `looks like a Windows path or account in double quotes, where ${effectOf(decodesAll)}; put it in single quotes`;
  }
  if (decodesAll) {
    if (!SHARE.test(inner) || !inner.includes('\\', 2)) return undefined;
    return 'looks like a Windows share in double quotes, where \\\\ becomes one backslash; put it in single quotes';
  }
  if (/^[{[]/.test(inner) && BARE_QUOTE.test(inner)) {
    return gainsControl ? `is JSON in double quotes, where ${effectOf(false)}; put it in single quotes` : undefined;
  }
  const kept = keptEscapeIn(inner, ['\\$', '\\\\']);
  return kept && `has a ${kept} in double quotes, which keeps its backslash; ${USE_ESCAPES}`;
}

function doubtWithoutQuotes(raw: string): string | undefined {
  const kept = BARE_QUOTE.test(raw) ? undefined : keptEscapeIn(raw, ['\\$']);
  return kept && `has a ${kept}, which keeps its backslash; remove that, and put the value in single quotes`;
}

/** A `\"`, or one of `others` in a text that is no path or regular expression. */
function keptEscapeIn(text: string, others: readonly string[]): string | undefined {
  const pairs = pairsIn(text);
  if (pairs.includes('\\"')) return '\\"';
  const takesBackslashesForText = SHARE.test(text) || pairs.some((pair) => PLAIN_PAIR.test(pair));
  return takesBackslashesForText ? undefined : pairs.find((pair) => others.includes(pair));
}

function isPathOrAccount(inner: string, decodesAll: boolean, field: FieldInfo): boolean {
  // With `escapes`, a doubled backslash is the right way to write one.
  const hasPlainSeparator = PLAIN_SEPARATOR.test(inner) && !(decodesAll && inner.includes('\\\\'));
  return looksLikeWindowsPath(inner, field) || (hasPlainSeparator && PATH_CHARACTERS.test(inner));
}

/** dotenv decodes `\n` and `\r` even after another backslash. */
function gainsControlCharacter(text: string, decodesAll: boolean): boolean {
  return decodesAll ? pairsIn(text).some((pair) => /[nrt]/.test(pair)) : /\\[nr]/.test(text);
}

function effectOf(decodesAll: boolean): string {
  return decodesAll ? '\\n, \\r and \\t become control characters' : '\\n and \\r become line ends';
}

function pairsIn(text: string): string[] {
  return text.match(PAIR) ?? [];
}
