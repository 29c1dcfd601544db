import {
  type Annotated,
  type Annotation,
  advisoryForRawText,
  annotate,
  type Doubt,
  type FieldInfo,
} from '@cfgstack/core';
import type { Argv } from '../options.js';
import { isEntryWithNotes } from '../pass.js';

/** How a terminal's colour codes begin. */
const COLOUR = '\x1b[';

const NOTES: Doubt = {
  code: 'ambiguous',
  message:
    'is a whole entry, with the notes below its first line; give the command firstLine: true, or declare verbatim: true',
};

const COLOURED: Doubt = {
  code: 'ambiguous',
  message: "has a terminal's colour codes in it; turn the program's colour off, or declare verbatim: true",
};

interface Origin {
  /** Starts each error's message. */
  readonly place: string;
  readonly argv: Argv;
  readonly field: FieldInfo | undefined;
  readonly firstLine: boolean | undefined;
}

/** The output as a field's text: all of it but the last line end, or only its first line. */
export function fieldText(output: Uint8Array, { place, argv, field, firstLine }: Origin): string | Annotated {
  const text = decoded(output)?.replace(firstLine ? /\r?\n.*/s : /\r?\n$/, '');
  if (text === undefined) throw new Error(`${place} printed bytes that are not UTF-8 text; have it print base64`);
  // Core would take these as unset, and go on to a default.
  if ((field?.trims ? text.trim() : text) === '' && !field?.options.allowEmpty) {
    const nothing = firstLine ? 'nothing on its first line' : 'nothing';
    throw new Error(`${place} printed ${nothing}; check the entry that it reads, or declare allowEmpty: true`);
  }
  const advisory = advisoryFor(text, argv);
  return advisory ? annotate(text, { advisory }) : text;
}

function advisoryFor(text: string, argv: Argv): Annotation['advisory'] {
  if (isEntryWithNotes(argv, text)) return NOTES;
  return text.includes(COLOUR) ? COLOURED : advisoryForRawText(text);
}

function decoded(output: Uint8Array): string | undefined {
  try {
    // UTF-16 without a byte-order mark is valid UTF-8 but for its zeros.
    return output.includes(0) ? undefined : new TextDecoder('utf-8', { fatal: true }).decode(output);
  } catch {
    return undefined;
  }
}
