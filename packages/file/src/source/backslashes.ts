import { annotate, type FieldInfo } from '@cfgstack/core';
import { annotationOf, withDoubt } from '../advice.js';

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

// These look at a value with its backslashes put back.
/** A share, a drive, `.\`, `..\`, `~\`, `%TEMP%\` or `${ROOT}\`. */
const PATH_START = /^(?:\\{1,2}[\w.$-]+\\|[a-z]:[\\/]|(?:\.\.?|~|%\w+%|\$\{\w+\}(?=\S+$))\\)/i;
/** `CORP\tom`. */
const ACCOUNT = /^[A-Z][A-Z\d-]{2,}\\[a-z]{2}[a-z\d._-]*\$?$/;
/** `certs\root.pem`. In a list of files or hosts with one a line, the first has a dot too. */
const FILE_IN_FOLDER = /^[\w-]+(?:\\[\w-]+)+(?:\.[a-z\d]+)*\.[a-z][a-z\d]{1,4}$/i;
/** The usual names of folders that start with t, n or r. Without such a name, `a\tb` may well be two columns. */
const USUAL_FOLDER =
  /\\(?:te?mp|templates?|tests?|today|tools|tls|themes?|tasks|target|trace|translations|new|nginx|node_modules|node|nightly|reports?|releases?|resources|results|root|routes|run|runtime|raw|repos?)(?![a-z])/;
/** The name of a field that holds a path or an account. */
const PATH_FIELD = /(?:path|dir|directory|folder|file|filename|share|root|home|user|username|login|account)$/i;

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
  const written = withBackslashes(value);
  if (PATH_START.test(written) || PATH_FIELD.test(field.path)) return true;
  if (written.includes(' ')) return false;
  return ACCOUNT.test(written) || FILE_IN_FOLDER.test(written) || USUAL_FOLDER.test(written);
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
