import {
  type Annotated,
  advisoryForRawText,
  annotate,
  type IssueCode,
  type OptionType,
  type ReadContext,
  warnOfMistypedOptions,
  warnOfUnknownOptions,
} from '@cfgstack/core';
import { type FileOptions, readTextFile } from '@cfgstack/file';

export interface SecretFileOptions extends Pick<FileOptions, 'encoding' | 'maxBytes'> {
  /** Goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
  /** Joins the levels of a name, such as the `__` of `DB__PASSWORD`. */
  readonly nesting?: string;
}

type OptionTypes = Readonly<Record<string, readonly OptionType[]>>;

const SHARED_OPTIONS: OptionTypes = {
  prefix: ['string'],
  nesting: ['string'],
  encoding: ['string'],
  maxBytes: ['number'],
};

/** Gives an advisory for each option that is unknown, or of the wrong type. */
export function checkOptions(context: ReadContext, options: SecretFileOptions, own: OptionTypes): void {
  const types = { ...SHARED_OPTIONS, ...own };
  warnOfUnknownOptions(context, options, Object.keys(types));
  warnOfMistypedOptions(context, options, types);
}

/** A file's text less one final line end, which editors and `echo` add. `hint` is added to a fault. */
export function readSecretFile(path: string, options: SecretFileOptions, hint = ''): string | Annotated {
  try {
    const text = readTextFile(path, options).replace(/\r\n$|[\r\n]$/, '');
    const advisory = advisoryForRawText(text);
    return advisory ? annotate(text, { advisory }) : text;
  } catch (error) {
    return problem('source', `is set to a file that ${(error as Error).message}${hint}`);
  }
}

/** Fails the load only if a field takes it. It is not empty, or core would ask the next provider. */
export function problem(code: IssueCode, message: string): Annotated {
  return annotate('?', { problem: { code, message } });
}

/**
 * Reads the `expected` names at once, while the file kit guards the reading, and any other when it is asked for.
 * Core may ask for a name several times in one load, and must get one answer.
 */
export function readAhead<Value>(expected: Iterable<string>, read: (name: string) => Value): (name: string) => Value {
  const answers = new Map<string, Value>();
  function get(name: string): Value {
    if (!answers.has(name)) answers.set(name, read(name));
    return answers.get(name) as Value;
  }
  for (const name of expected) get(name);
  return get;
}
