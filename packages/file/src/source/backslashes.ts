import { annotate, type FieldInfo } from '@cfgstack/core';
import { annotationOf, withDoubt } from '../advice.js';
import { looksLikeWindowsPath } from './windows-path.js';

/** What the escapes of YAML, TOML and JSON turn into, each with the letter that followed the backslash. */
const ESCAPES: Readonly<Record<string, string>> = {
  '\0': '0',
  '\x07': 'a',
  '\b': 'b',
  '\t': 't',
  '\n': 'n',
  '\v': 'v',
  '\f': 'f',
  '\r': 'r',
  '\x1b': 'e',
  '\x85': 'N',
  '\xa0': '_',
  '\u2028': 'L',
  '\u2029': 'P',
};
const ESCAPED = `[${Object.keys(ESCAPES).join('')}]`;
const ANY_ESCAPED = new RegExp(ESCAPED, 'g');
const ESCAPED_THEN_WORD = new RegExp(`${ESCAPED}\\w`);
/** Text of several lines or columns has these, and a path has not. */
const ESCAPED_THEN_NO_WORD = new RegExp(`${ESCAPED}(?!\\w)`);
/** Nobody means a bell, a backspace or a form feed at the start of a word. */
const RARE_THEN_LETTER = new RegExp(`(?![\\t\\n\\r\\xa0])${ESCAPED}[a-z]`);
const DRIVE_THEN_ESCAPED = new RegExp(`^[a-z]:${ESCAPED}\\w`, 'i');

const MANGLED_PATH = {
  code: 'ambiguous',
  message: 'looks like a Windows path whose backslashes were read as escapes; double each one, or use /',
} as const;
const MANGLED_TEXT =
  'has a control character where a backslash in double quotes was read as an escape; double each backslash, or set verbatim: true on the field if the character is meant';

export function mayBeMangled(value: string): boolean {
  return ESCAPED_THEN_WORD.test(value);
}

/**
 * In a double-quoted `"logs\today"`, every format reads `\t` as a tab. After a drive letter that cannot have been
 * meant, and elsewhere it is doubted. `text` is the whole file.
 */
export function withBackslashesChecked(found: unknown, value: string, text: string): unknown {
  if (DRIVE_THEN_ESCAPED.test(value) && text.includes(`"${value[0]}:\\`)) {
    return annotate(value, { ...annotationOf(found), problem: MANGLED_PATH });
  }
  return withDoubt(found, (field) =>
    isPathOrAccount(value, field) && wasEscaped(value, text) ? MANGLED_TEXT : undefined,
  );
}

function isPathOrAccount(value: string, field: FieldInfo): boolean {
  if (RARE_THEN_LETTER.test(value)) return true;
  if (ESCAPED_THEN_NO_WORD.test(value)) return false;
  // The two backslashes that start a share have become one.
  return looksLikeWindowsPath(withBackslashes(value.replace(/^\\(?!\\)/, '\\\\')), field);
}

/** A block of lines in YAML or TOML has real line ends, and `\u0009` is a tab on purpose. */
function wasEscaped(value: string, text: string): boolean {
  const at = value.search(ESCAPED_THEN_WORD);
  const [word = ''] = /^\w+/.exec(value.slice(at + 1)) ?? [];
  return text.includes(withBackslashes(value[at] + word));
}

function withBackslashes(value: string): string {
  return value.replace(ANY_ESCAPED, (character) => `\\${ESCAPES[character]}`);
}
