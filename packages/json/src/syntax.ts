import type { ParseContext } from '@cfgstack/file';
import { parse, type ValueNode } from '@humanwhocodes/momoa';

/** What a look at the brackets, strings and comments tells, ahead of the parser. */
interface Survey {
  /** There is something other than comments. */
  readonly hasValue: boolean;
  /** In a text that leaves a bracket open: the offset from which nothing more is closed. */
  readonly unfinishedFrom?: number;
}

/** The start of a `\u` escape. The parser blames the last character before the missing hex digit. */
const SHORT_UNICODE_ESCAPE = /\\u[\da-fA-F]{0,3}$/;

/** The file's value, or `undefined` when it has none. */
export function parseDocument(text: string, context: ParseContext<unknown>): ValueNode | undefined {
  const { hasValue, unfinishedFrom = Infinity } = survey(text, context);
  if (!hasValue) return undefined;
  try {
    return parse(text, { mode: 'jsonc', allowTrailingCommas: true }).body;
  } catch (error) {
    const { offset = text.length, message } = error as Error & { offset?: number };
    // When the text runs out, the parser may blame its last token.
    const endsEarly = offset >= Math.min(unfinishedFrom, text.length) || /end of input/.test(message);
    const advice =
      adviceOnBackslash(text, offset, message) ??
      (endsEarly ? 'it ends early; close each { and [' : adviceOnCharacter(text, offset));
    return context.fail(`is not valid JSON: ${advice}`, offset);
  }
}

/** Refuses deep nesting before the parser's recursion meets it. */
function survey(text: string, { checkDepth, fail }: ParseContext<unknown>): Survey {
  let depth = 0;
  let lastCloser = 0;
  let hasValue = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at] as string;
    if (char === '/' && (text[at + 1] === '/' || text[at + 1] === '*')) {
      const closer = text[at + 1] === '/' ? '\n' : '*/';
      const end = text.indexOf(closer, at + 2);
      if (end < 0 && closer === '*/') fail('is not valid JSON: a comment is not closed; add */', at);
      at = end < 0 ? text.length : end + closer.length - 1;
      continue;
    }
    hasValue ||= char.trim() !== '';
    if (char === '{' || char === '[') checkDepth(++depth, at);
    else if (char === '}' || char === ']') {
      depth--;
      lastCloser = at;
    } else if (char === '"') {
      const start = at;
      for (at++; at < text.length && text[at] !== '"' && text[at] !== '\n'; at++) if (text[at] === '\\') at++;
      if (text[at] !== '"') fail('is not valid JSON: a string is not closed on its line; add ", or write \\n', start);
    }
  }
  return { hasValue, unfinishedFrom: depth > 0 ? lastCloser : undefined };
}

function adviceOnBackslash(text: string, offset: number, message: string): string | undefined {
  if (SHORT_UNICODE_ESCAPE.test(text.slice(Math.max(0, offset - 4), offset + 1))) {
    return 'a \\u is not followed by four hex digits; complete it, or double the backslash';
  }
  const isAtBackslash = /escape/.test(message) || text[offset] === '\\' || text[offset - 1] === '\\';
  return isAtBackslash ? 'a backslash starts no escape; double it' : undefined;
}

/** The parser's own messages quote the text, so the advice goes by what stands at the place. */
function adviceOnCharacter(text: string, offset: number): string {
  const char = text[offset] as string;
  if (/['“”‘’`]/.test(char)) return 'put keys and text in straight double quotes';
  if (char === '#') return 'start a comment with //';
  if (text[offset - 1] === '"' && /[\w;]/.test(char)) {
    return 'text follows a closing quote; write \\" for a quote inside text, and a comma between values';
  }
  if (/[a-z_]/i.test(char)) return 'put keys and text in double quotes, and write true, false and null in lower case';
  if (/\d/.test(char)) return 'a number is malformed, or a comma is missing; put text such as 007 in quotes';
  return 'look for a missing or extra comma, colon or bracket';
}
