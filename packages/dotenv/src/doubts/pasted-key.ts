import { type Entry, lineEnd } from '../scan.js';
import type { FieldOf } from './neighbours.js';

/** The first line of a PEM key or certificate. */
const BEGIN = /^["'`]?-----BEGIN [A-Z\d ]+-----$/;
const END = /^-----END /;
/** The headers that may stand between that line and the body. */
const HEADER = /^(?:Proc-Type|DEK-Info|Version|Comment|Hash|Charset): /;
/** A line of a body, or the checksum of a PGP key. */
const BASE64 = /^=?[A-Za-z\d+/]+={0,2}$/;
/** A full line from `openssl` or `base64`, which wrap at 64 and 76 columns. Hexadecimal text is not wrapped. */
const FULL_LINE = /^(?![\da-fA-F]+$)(?:[A-Za-z\d+/]{64}|[A-Za-z\d+/]{76})$/;

export const PASTED_KEY =
  'goes on over several lines without quotes, so it would be cut after the first; put it in double quotes';

/**
 * Where a key ends that starts in `entry` and goes on below it, outside any quotes.
 * Its lines are no entries, although `Tail9==` looks like one, and must never be printed as names.
 */
export function pastedKeyEnd(text: string, entry: Entry, fieldOf: FieldOf): number | undefined {
  if (entry.kind === 'comment' || (entry.kind === 'assignment' && entry.isQuoted)) return undefined;
  const first = entry.kind === 'assignment' ? entry.raw : text.slice(entry.offset, entry.end).trimEnd();
  const lines = linesAfter(text, entry.end, fieldOf);
  if (first === '') return pemEnd(lines, false);
  if (BEGIN.test(first)) return pemEnd(lines, true);
  return FULL_LINE.test(first) ? wrappedEnd(lines) : undefined;
}

interface Line {
  readonly content: string;
  readonly end: number;
}

/** The lines after the one that ends at `offset`, up to one that sets a field. */
function* linesAfter(text: string, offset: number, fieldOf: FieldOf): Generator<Line> {
  for (let end = offset; end < text.length; ) {
    const start = end + 1;
    end = lineEnd(text, start);
    const content = text.slice(start, end).trim();
    if (content.endsWith('=') && BASE64.test(content) && fieldOf(content.replace(/=+$/, ''))) return;
    yield { content, end };
  }
}

/** Follows a key, or a chain of certificates, for as long as the lines fit. */
function pemEnd(lines: Iterable<Line>, startsInside: boolean): number | undefined {
  let isInside = startsInside;
  let last: number | undefined;
  for (const { content, end } of lines) {
    if (isInside && content === '') continue;
    const fits = isInside ? END.test(content) || HEADER.test(content) || isBody(content) : BEGIN.test(content);
    if (!fits) break;
    isInside = !END.test(content);
    last = end;
  }
  return last;
}

/** `DEBUG=` is base64 too, but more likely a variable that is left empty. */
function isBody(content: string): boolean {
  return BASE64.test(content) && !/^[A-Z]{4,}=$/.test(content);
}

function wrappedEnd(lines: Iterable<Line>): number | undefined {
  let last: number | undefined;
  for (const { content, end } of lines) {
    if (!isUnmistakableBase64(content)) break;
    last = end;
    if (!FULL_LINE.test(content)) break;
  }
  return last;
}

/** With no header to go by, a line counts only if it can be neither a stray word nor an empty variable. */
function isUnmistakableBase64(content: string): boolean {
  if (!BASE64.test(content) || content.length % 4 !== 0) return false;
  const isRandom = [/[a-z]/, /[A-Z]/, /[\d+/]/].every((kind) => kind.test(content));
  return content.endsWith('==') || FULL_LINE.test(content) || (content.length >= 16 && isRandom);
}
