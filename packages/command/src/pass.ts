import { programOf } from './label.js';
import type { Argv } from './options.js';

/** What `tree` draws, in UTF-8 or in ASCII. */
const BRANCH = /^(?:└──|`--) /m;

/** A first line, then one such as `login: ann` or `otpauth://...`. */
const ENTRY_WITH_NOTES = /^(?!-----BEGIN ).+\r?\n\s*[\w -]+:[ /]/;

const isPass = (argv: Argv): boolean => ['pass', 'gopass'].includes(programOf(argv) ?? '');

/** Given a folder, `pass show` lists it, and succeeds. */
export function isFolderListing(argv: Argv, output: Uint8Array): boolean {
  return isPass(argv) && BRANCH.test(new TextDecoder().decode(output));
}

export const isEntryWithNotes = (argv: Argv, text: string): boolean => isPass(argv) && ENTRY_WITH_NOTES.test(text);
