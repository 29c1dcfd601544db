import type { ErrorCode } from 'yaml';

/** `port:80`, but not `https://host` or `a::b`. */
export const KEY_WITHOUT_SPACE = /^[A-Za-z_][\w.-]*:(?![\s:]|\/\/|$)/;
/** `-item`, but not the `---` of a document or a key's `-----BEGIN`. */
const DASH_WITHOUT_SPACE = /^-(?![\s-]|$)/;
/** A quoted value, with something other than a comment after it. */
const TEXT_AFTER_QUOTE = /^(?:- +|[\w.-]+: +)+(?:"[^"\\]*"|'[^']*'(?!')) *[^\s#:]/;

export const ADD_SPACE_AFTER_COLON = 'a key has no space after its colon; add the space';
export const USE_BLOCK = 'write | after the colon, and indent all of its lines below that';
const QUOTE_IT = 'put the value in quotes';

// The library's own messages quote the text, so the advice goes by its codes.
const BY_CODE: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'a tab indents this line; use spaces',
  BAD_INDENT: 'the indentation does not line up, or a bracket is not closed',
  BAD_DQ_ESCAPE: 'a backslash starts no escape; double it, or use single quotes',
  BAD_SCALAR_START: `a value starts with a character that YAML reserves; ${QUOTE_IT}`,
  BLOCK_AS_IMPLICIT_KEY: `a line is indented too far, or a value holds ": "; align the line, or ${QUOTE_IT}`,
  MISSING_CHAR: 'a closing quote or bracket, a comma, or the ": " after a key is missing',
  MULTILINE_IMPLICIT_KEY: 'a line lacks the ": " after its key, or the indentation does not line up',
  UNEXPECTED_TOKEN: `something stands where it cannot; check the indentation, or ${QUOTE_IT}`,
};

/** The codes that stand for many mistakes, which a look at the line can tell apart. */
const VAGUE: readonly ErrorCode[] = [
  'BAD_INDENT',
  'BLOCK_AS_IMPLICIT_KEY',
  'MISSING_CHAR',
  'MULTILINE_IMPLICIT_KEY',
  'UNEXPECTED_TOKEN',
];

/** The cause and the fix of a syntax error at `offset`. */
export function adviceFor(code: ErrorCode, text: string, offset: number): string {
  const byLine = VAGUE.includes(code) ? adviceByLine(text, offset) : undefined;
  return byLine ?? BY_CODE[code] ?? `check the syntax, or ${QUOTE_IT}`;
}

function adviceByLine(text: string, offset: number): string | undefined {
  const end = text.indexOf('\n', offset);
  const lines = text.slice(0, end < 0 ? undefined : end).split('\n');
  const line = (lines.at(-1) as string).trim();
  if (
    line.startsWith('-----BEGIN ') ||
    lines
      .at(-2)
      ?.trimEnd()
      .match(/: -----BEGIN [A-Z\d ]+-----$/)
  ) {
    return `a key or certificate is pasted without indentation; ${USE_BLOCK}`;
  }
  if (KEY_WITHOUT_SPACE.test(line.replace(/^- +/, ''))) return ADD_SPACE_AFTER_COLON;
  if (DASH_WITHOUT_SPACE.test(line)) return 'a dash has no space after it; add the space';
  if (TEXT_AFTER_QUOTE.test(line)) return 'text follows a closing quote; remove it, or put the whole value in quotes';
  return undefined;
}
