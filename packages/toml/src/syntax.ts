import type { ParseContext } from '@cfgstack/file';
import { parse, TomlError, type TomlTable } from 'smol-toml';

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/redefine/, 'a duplicate key or table; remove one of the two'],
  [/escape/, 'a backslash starts no escape; double it, or use single quotes'],
  [/leading zero/, 'a number starts with 0; drop the zero, or put text in quotes'],
  [/date/, 'a date or time is impossible or malformed; write it as 2024-03-01T10:00:00Z, or put text in quotes'],
  [
    /unfinished string|control characters are not allowed in strings/,
    'a string is not closed on its line, or has a control character; close it, or put text of several lines in """',
  ],
  [/unfinished (array|table)|end of structure/, 'a comma or a closing bracket is missing'],
  [
    /key-value declaration/,
    'text follows a value; start each key on its own line, and put the whole of a text in straight quotes',
  ],
  [
    /value|numeric|underscore/,
    'a value is malformed; put text in straight quotes, and write true and false in lower case',
  ],
  [/key/, 'a line is not key = value, a [table] or a # comment'],
];

/** A line that gives a PEM key as a value, without quotes. */
const UNQUOTED_KEY = /=\s*-----BEGIN /;
const QUOTE_THE_KEY = 'a key or certificate is pasted without quotes; put """ before and after it';

function offsetAt(text: string, { line, column }: TomlError): number {
  let start = 0;
  for (let count = 1; count < line; count++) start = text.indexOf('\n', start) + 1;
  return start + column - 1;
}

export function parseTable(text: string, context: ParseContext<unknown>): TomlTable {
  // The kit took off the file's byte-order mark, and smol-toml would pass over a second.
  if (text[0] === '\ufeff') context.fail('is not valid TOML: it has two byte-order marks; save it again as UTF-8', 0);
  try {
    return parse(text, { integersAsBigInt: true, maxDepth: 100 });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // After its first line the message quotes the file.
    const reason = error.message.split('\n', 1)[0]?.replace('Invalid TOML document', '') ?? '';
    const offset = offsetAt(text, error);
    if (/nested/.test(reason)) context.checkDepth(Infinity, offset);
    const line = text.split('\n', error.line).at(-1) as string;
    return context.fail(`is not valid TOML: ${adviceFor(reason, line)}`, offset);
  }
}

function adviceFor(reason: string, line: string): string {
  if (UNQUOTED_KEY.test(line)) return QUOTE_THE_KEY;
  return ADVICE.find(([pattern]) => pattern.test(reason))?.[1] ?? 'check the syntax of this line';
}

/** The text of a quoted key. */
export function unquote(key: string): string {
  try {
    return key.includes('\\') ? (parse(`key = ${key}`).key as string) : key.slice(1, -1);
  } catch {
    return key;
  }
}
