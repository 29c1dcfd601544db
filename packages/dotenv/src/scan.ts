interface Span {
  readonly offset: number;
  /** The end of its last line. */
  readonly end: number;
  /** What follows the `#` that starts its comment. */
  readonly comment?: string;
}

export interface Assignment extends Span {
  readonly kind: 'assignment';
  readonly name: string;
  /** The value as written, with its quotes but without the spaces and the comment after it. */
  readonly raw: string;
  /** One pair of quotes holds the whole value. */
  readonly isQuoted: boolean;
  /** A `#` ends the unquoted value with no space before it. */
  readonly isCut: boolean;
}

/** An assignment, a comment line, or a line that dotenv skips for being neither. */
export type Entry = Assignment | (Span & { readonly kind: 'comment' | 'skipped' });

/** `NAME=` or `NAME: `, perhaps after `export`, with the spaces before the value. */
const ASSIGNMENT = /(?:export[^\S\n]+)?([\w.-]+)(?:[^\S\n]*=|:(?=\s|$))[^\S\n]*/y;
/** What may follow a closing quote: spaces, and then a comment or the end of the line. */
const AFTER_QUOTE = /[^\S\n]*(?:#|\n|$)/y;
const NOT_BLANK = /\S/g;

/** Finds the entries of a .env file where dotenv does, which itself tells neither places nor what it skipped. */
export function* scan(text: string, escapes: boolean): Generator<Entry> {
  for (let found = matchAt(NOT_BLANK, text, 0); found; ) {
    const entry = entryAt(text, found.index, escapes);
    yield entry;
    found = matchAt(NOT_BLANK, text, entry.end);
  }
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

export function isQuote(char: string | undefined): char is string {
  return char === '"' || char === "'" || char === '`';
}

/** The offset of the first `"` after the one at `start` that no backslash escapes, or -1. */
export function unescapedQuoteAfter(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at;
    if (text[at] === '\\') at++;
  }
  return -1;
}

function entryAt(text: string, offset: number, escapes: boolean): Entry {
  const assignment = matchAt(ASSIGNMENT, text, offset);
  if (!assignment) {
    const end = lineEnd(text, offset);
    if (text[offset] !== '#') return { kind: 'skipped', offset, end };
    return { kind: 'comment', offset, end, comment: text.slice(offset + 1, end) };
  }

  const start = offset + assignment[0].length;
  const closed = escapes && text[start] === '"' ? escapedEnd(text, start) : quotedEnd(text, start);
  const isQuoted = closed !== undefined;
  const end = lineEnd(text, closed ?? start);
  const rest = text.slice(closed ?? start, end);
  const hash = rest.indexOf('#');
  return {
    kind: 'assignment',
    offset,
    end,
    comment: hash < 0 ? undefined : rest.slice(hash + 1),
    name: assignment[1] as string,
    raw: isQuoted ? text.slice(start, closed) : (hash < 0 ? rest : rest.slice(0, hash)).trimEnd(),
    isQuoted,
    isCut: !isQuoted && hash >= 0 && /\S/.test(text[start + hash - 1] as string),
  };
}

/** dotenv passes over quotes that follow a backslash, and takes the last of those it met that ends a line's value. */
function quotedEnd(text: string, start: number): number | undefined {
  const quote = text[start];
  if (!isQuote(quote)) return undefined;
  let end: number | undefined;
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (matchAt(AFTER_QUOTE, text, at + 1)) end = at + 1;
    if (text[at - 1] !== '\\') break;
  }
  return end;
}

function escapedEnd(text: string, start: number): number | undefined {
  const at = unescapedQuoteAfter(text, start);
  return at >= 0 && matchAt(AFTER_QUOTE, text, at + 1) ? at + 1 : undefined;
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}
