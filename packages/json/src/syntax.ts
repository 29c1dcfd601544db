import type { ParseContext } from '@cfgstack/file';
import { parse, type ValueNode } from '@humanwhocodes/momoa';

/** Refuses deep nesting before the parser's recursion meets it. Tells whether there is anything but comments. */
function survey(text: string, { checkDepth, fail }: ParseContext<unknown>): boolean {
  let depth = 0;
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
    else if (char === '}' || char === ']') depth--;
    else if (char === '"') {
      const start = at;
      for (at++; at < text.length && text[at] !== '"' && text[at] !== '\n'; at++) if (text[at] === '\\') at++;
      if (text[at] !== '"') fail('is not valid JSON: a string is not closed on its line; add ", or write \\n', start);
    }
  }
  return hasValue;
}

/** The parser's own messages quote the text, so the advice goes by what stands at the place. */
function adviceFor(text: string, offset: number, message: string): string {
  const char = text[offset] ?? '';
  if (/escape/.test(message) || char === '\\' || text[offset - 1] === '\\')
    return 'a backslash starts no escape; double it';
  if (char === '' || /end of input/.test(message)) return 'it ends early; close each { and [';
  if (/['“”‘’`]/.test(char)) return 'put keys and text in straight double quotes';
  if (char === '#') return 'start a comment with //';
  if (/[a-z_]/i.test(char)) return 'put keys and text in double quotes, and write true, false and null in lower case';
  if (/\d/.test(char)) return 'a number is malformed, or a comma is missing; put text such as 007 in quotes';
  return 'look for a missing or extra comma, colon or bracket';
}

/** The file's value, or `undefined` when it has none. */
export function parseDocument(text: string, context: ParseContext<unknown>): ValueNode | undefined {
  if (!survey(text, context)) return undefined;
  try {
    return parse(text, { mode: 'jsonc', allowTrailingCommas: true }).body;
  } catch (error) {
    const { offset = text.length, message } = error as Error & { offset?: number };
    return context.fail(`is not valid JSON: ${adviceFor(text, offset, message)}`, offset);
  }
}
