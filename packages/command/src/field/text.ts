import { type Annotated, advisoryForRawText, annotate, type Doubt, type FieldInfo } from '@cfgstack/core';

/** A first line, then one such as `login: ann` or `otpauth://...`. */
const ENTRY_WITH_NOTES = /^(?!-----BEGIN ).+\r?\n\s*[\w -]+:[ /]/;

/** What `tree` draws, in UTF-8 or in ASCII. */
const BRANCH = /^(?:└──|`--) /m;

const NOTES: Doubt = {
  code: 'ambiguous',
  message: 'is a whole entry, with the notes below its first line; print only that line, or declare verbatim: true',
};

interface Origin {
  /** Starts each error's message. */
  readonly place: string;
  readonly program: string | undefined;
  readonly field: FieldInfo | undefined;
}

/** The output as a field's text: all of it but the last line end. */
export function fieldText(output: Uint8Array, { place, program, field }: Origin): string | Annotated {
  const text = decoded(output)?.replace(/\r?\n$/, '');
  if (text === undefined) throw new Error(`${place} printed bytes that are not UTF-8 text; have it print base64`);
  // Core would take these as unset, and go on to a default.
  if ((field?.trims ? text.trim() : text) === '' && !field?.options.allowEmpty) {
    throw new Error(`${place} printed nothing; check the entry that it reads, or declare allowEmpty: true`);
  }
  const isPass = program === 'pass' || program === 'gopass';
  // Given a folder, `pass show` lists it, and succeeds.
  if (isPass && BRANCH.test(text)) throw new Error(`${place} printed a list of entries; name an entry, not a folder`);
  const advisory = isPass && ENTRY_WITH_NOTES.test(text) ? NOTES : advisoryForRawText(text);
  return advisory ? annotate(text, { advisory }) : text;
}

function decoded(output: Uint8Array): string | undefined {
  try {
    // UTF-16 without a byte-order mark is valid UTF-8 but for its zeros.
    return output.includes(0) ? undefined : new TextDecoder('utf-8', { fatal: true }).decode(output);
  } catch {
    return undefined;
  }
}
