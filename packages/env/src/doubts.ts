import type { Doubt, FieldInfo } from '@cfgstack/core';

/** A variable's name and text, and a way to ask about the others. */
export interface Variable {
  readonly name: string;
  readonly text: string;
  isSet(name: string): boolean;
}

type Reader = Pick<FieldInfo, 'type' | 'trims' | 'values'>;

type Check = (variable: Variable, field: Reader) => string | undefined;

/** Text without any of these is beyond doubt, which spares most values the checks. */
const MAY_BE_DOUBTFUL = /[^ -~]|[$#%]|^["'` ]| $|^(?:tcp|udp|sctp):/;

/** One pair of quotes, straight or curly, around the whole text, with no more of their kind inside. */
const QUOTED = /^(?:"[^"]*"|'[^']*'|\u201c[^\u201d]*\u201d|\u2018[^\u2019]*\u2019)$/;
/** In a Content Security Policy the quotes are a part of the word. */
const CSP_KEYWORD = /^'(?:self|none)'$/;
/** Control characters but for tabs, line ends and terminal escapes; soft hyphens, odd spaces and marks of direction. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const INVISIBLE = /[\0-\x08\v\f\x0e-\x1a\x1c-\x1f\x7f\u00a0\u00ad\u200b-\u200f\u202a-\u202f\u2060\ufeff]/g;
/** Roughly, in any script. `\p{L}` would be exact, but makes every start load a table. */
const LETTER_OR_DIGIT = /[a-z\d\u00c0-\u1fff\u3040-\ud7ff]/i;
const SERVICE_LINK = /^(?:tcp|udp|sctp):\/\/(?:[\d.]+|\[[\da-f:]+\]):\d+$/;
/** `${NAME}`, with a fallback or not, and Kubernetes' `$(NAME)`. */
const BRACKETED_REFERENCE = /\$\{([a-z_]\w*)(?:\}|:?[-?+])|\$\(([a-z_]\w*)\)/gi;
/** `$NAME` where it is not in the middle of a word, as it would be in a hash or a password, and Windows' `%NAME%`. */
const BARE_REFERENCE = /(?<![\w$])\$([a-z]\w*)|%([a-z]\w+)%/gi;

/** The types that refuse any stray character, so that a doubt only ever explains an error. */
const STRICT_TYPES = ['boolean', 'int', 'bigint', 'number', 'port', 'duration'];

/** Whether a field of any type could have a doubt. Between them, these two have every one. */
export function isDoubtful(variable: Variable): boolean {
  return MAY_BE_DOUBTFUL.test(variable.text) && ['string', 'port'].some((type) => doubtAbout(variable, { type }));
}

/** What another tool seems to have left in a variable that this field takes. */
export function doubtAbout(variable: Variable, field: Reader): Doubt | undefined {
  for (const check of [serviceLink, quotes, invisibleCharacter, lineEnd, comment, spaces, reference]) {
    const message = check(variable, field);
    if (message) return { code: 'ambiguous', message };
  }
  return undefined;
}

const serviceLink: Check = ({ name, text }, { type }) => {
  if (!SERVICE_LINK.test(text) || !(STRICT_TYPES.includes(type) || name.endsWith('_PORT'))) return undefined;
  return 'was set by Kubernetes for a service of that name; give the pod enableServiceLinks: false, or set the variable';
};

const quotes: Check = ({ text }, { type, values }) => {
  if (type === 'json' || values?.includes(text) || !QUOTED.test(text.trim()) || CSP_KEYWORD.test(text))
    return undefined;
  return 'has quotes around it, which docker --env-file and some other tools keep; remove them';
};

const invisibleCharacter: Check = ({ text }, { trims }) => {
  const read = trims ? text.trim() : text;
  const [first] = read.match(INVISIBLE) ?? [];
  // Other scripts, and emoji, need some of these. One that stands alone is a separator.
  const rest = read.replace(INVISIBLE, '').trim();
  if (first === undefined || !/^[ -~\r\n]+$/.test(rest)) return undefined;
  // Among words, a no-break space is typography.
  if (/\s/.test(first) && rest.includes(' ')) return undefined;
  const code = first.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `has an invisible character (U+${code}), as pasted text often does; type the value anew`;
};

const lineEnd: Check = ({ text }, field) => {
  if (ignoresSpaces(field) || text.trim() === '') return undefined;
  if (text.endsWith('\r')) return `ends in a carriage return; save its file with Unix line ends${orTrim(field)}`;
  const isOneLine = !text.trimEnd().includes('\n');
  return isOneLine && text.endsWith('\n')
    ? `has a line end after it, as echo adds one; use printf${orTrim(field)}`
    : undefined;
};

const comment: Check = ({ text }, { type }) => {
  // In free text, `#general` and `#fff` are no comments.
  const pattern = STRICT_TYPES.includes(type) || type === 'enum' ? /\s#/ : /\S[ \t]+#[ \t]/;
  if (type === 'json' || text.trim().includes('\n') || !pattern.test(text)) return undefined;
  return 'has a comment after it, which docker --env-file and systemd keep; put the comment on a line of its own';
};

const spaces: Check = ({ text }, field) => {
  // A separator or a prompt such as `> ` means its spaces, and so does indented text.
  const isWords = LETTER_OR_DIGIT.test(text) && !text.includes('\n');
  return isWords && !ignoresSpaces(field) && text !== text.trim()
    ? `has spaces around it; remove them${orTrim(field)}`
    : undefined;
};

const reference: Check = ({ text, isSet }) => {
  const namesBy = (pattern: RegExp): string[] =>
    Array.from(text.matchAll(pattern), ([, one, other]) => one ?? other ?? '');
  // `${level}` in a log pattern is the program's own.
  const hasReference =
    namesBy(BRACKETED_REFERENCE).some((name) => name === name.toUpperCase() || isSet(name)) ||
    namesBy(BARE_REFERENCE).some(isSet);
  if (!hasReference) return undefined;
  return 'has a reference to another variable that nothing has filled in; write the value, or declare verbatim: true';
};

const ignoresSpaces = ({ trims, type }: Reader): boolean => trims === true || type === 'json';

const orTrim = ({ type }: Reader): string => (type === 'string' ? ', or declare trim: true' : '');
