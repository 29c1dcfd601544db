import type { FieldInfo } from '../../shared/contracts/field-info.js';
import type { Doubt } from '../../shared/contracts/source.js';
import { doubtAboutInvisible } from '../../shared/parse/invisible.js';
import { hasLeftQuotes } from '../../shared/parse/quotes.js';

/** What a source knows about references such as `${HOST}` in its text. */
export interface RawTextOptions {
  /** Whether a variable is set. If it is, `$HOST` and `${host}` count as references too. */
  readonly isSet?: (name: string) => boolean;
  /** The text is a command or a template, whose references are for later. */
  readonly allowsReferences?: boolean;
}

type Reader = Pick<FieldInfo, 'type' | 'trims' | 'values'>;

/** Text without any of these is beyond doubt, which spares most values the checks. */
const MAY_BE_DOUBTFUL = /[$%]|^[\s"'\u201c\u2018]|\s$/;
/** Roughly, in any script. `\p{L}` would be exact, but makes every start load a table. */
const LETTER_OR_DIGIT = /[a-z\d\u00c0-\u1fff\u3040-\ud7ff]/i;
/** `${NAME}`, with a fallback or not, and Kubernetes' `$(NAME)`. */
const BRACKETED_REFERENCE = /\$\{([a-z_]\w*)[-?+:}]|\$\(([a-z_]\w*)\)/gi;
/** `$NAME` where it is not in the middle of a word, as it would be in a hash or a password, and Windows' `%NAME%`. */
const BARE_REFERENCE = /(?<![\w$])\$([a-z]\w*)|%([a-z]\w+)%/gi;

/**
 * Looks in a variable, a flag or a store's value for the quotes, line ends, spaces and unfilled references that other
 * tools leave. Returns an `advisory` to pass to `annotate`, or `undefined` if the text has none of these.
 */
export function advisoryForRawText(
  text: string,
  options: RawTextOptions = {},
): ((field: FieldInfo) => Doubt | undefined) | undefined {
  if (!MAY_BE_DOUBTFUL.test(text)) return undefined;
  function advisory(field: Reader): Doubt | undefined {
    const message = quotes(text, field) ?? padding(text, field) ?? reference(text, options);
    return message ? { code: 'ambiguous', message } : undefined;
  }
  // A string takes its text as it stands, and so has every doubt that another field has.
  return advisory({ type: 'string' }) && advisory;
}

function quotes(text: string, { type, values }: Reader): string | undefined {
  const trimmed = text.trim();
  const isMeant = values?.includes(text) || (type === 'json' && trimmed.startsWith('"'));
  return hasLeftQuotes(trimmed) && !isMeant
    ? 'has quotes around it, which docker --env-file and some other tools keep; remove them, or declare verbatim: true'
    : undefined;
}

function padding(text: string, { type, trims }: Reader): string | undefined {
  const trimmed = text.trim();
  if (trims || type === 'json' || trimmed === '' || trimmed === text) return undefined;
  const orTrim = type === 'string' ? ', or declare trim: true' : '';
  if (text.endsWith('\r')) return `ends in a carriage return; save its file with Unix line ends${orTrim}`;
  // Text of several lines is meant to end in a line end, and may be indented.
  if (text.trimEnd().includes('\n')) return undefined;
  if (text.endsWith('\n')) return `ends in a line end, as echo adds one; remove it${orTrim}`;
  // A separator or a prompt such as `> ` means its spaces. One that is invisible has core's advisory, which names it.
  return LETTER_OR_DIGIT.test(text) && !doubtAboutInvisible(text)
    ? `has spaces around it; remove them${orTrim}`
    : undefined;
}

function reference(text: string, { isSet = () => false, allowsReferences }: RawTextOptions): string | undefined {
  const namesBy = (pattern: RegExp): string[] =>
    Array.from(text.matchAll(pattern), ([, one, other]) => one ?? other ?? '');
  // `${level}` in a log pattern is the program's own.
  const hasReference =
    namesBy(BRACKETED_REFERENCE).some((name) => name === name.toUpperCase() || isSet(name)) ||
    namesBy(BARE_REFERENCE).some(isSet);
  return hasReference && !allowsReferences
    ? 'has a reference to a variable that nothing has filled in; write the value, or declare verbatim: true'
    : undefined;
}
