/** One assignment, or one line that is neither that nor a comment. */
export interface Entry {
  readonly offset: number;
  /** Absent for a line that dotenv skips. */
  readonly name?: string;
  /** The value as written, with its quotes but without the spaces and the comment after it. */
  readonly raw: string;
  /** A `#` ends the unquoted value with no space before it. */
  readonly isCut?: boolean;
}

const ASSIGNMENT = /(?:export[^\S\n]+)?([\w.-]+)(?:[^\S\n]*=|:(?=\s|$))[^\S\n]*/y;
const AFTER_QUOTE = /[^\S\n]*(?:#|\n|$)/y;
const NOT_BLANK = /\S/g;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** dotenv passes over quotes that follow a backslash, and takes the last of those it met that ends a line's value. */
function quotedEnd(text: string, start: number): number | undefined {
  const quote = text[start];
  if (quote !== '"' && quote !== "'" && quote !== '`') return undefined;
  let end: number | undefined;
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (matchAt(AFTER_QUOTE, text, at + 1)) end = at + 1;
    if (text[at - 1] !== '\\') break;
  }
  return end;
}

/** Finds the entries of a .env file where dotenv does, which itself tells neither places nor what it skipped. */
export function* scan(text: string): Generator<Entry> {
  for (let found = matchAt(NOT_BLANK, text, 0); found; ) {
    const offset = found.index;
    const assignment = matchAt(ASSIGNMENT, text, offset);
    let end = offset;
    if (assignment) {
      const name = assignment[1];
      const start = offset + assignment[0].length;
      const closed = quotedEnd(text, start);
      end = closed ?? start;
      if (closed) yield { offset, name, raw: text.slice(start, closed) };
      else {
        const [raw = '', comment] = text.slice(start, lineEnd(text, start)).split('#', 2);
        const isCut = comment !== undefined && /\S/.test(text[start + raw.length - 1] as string);
        yield { offset, name, raw: raw.trimEnd(), isCut };
      }
    } else if (text[offset] !== '#') yield { offset, raw: '' };
    found = matchAt(NOT_BLANK, text, lineEnd(text, end));
  }
}
