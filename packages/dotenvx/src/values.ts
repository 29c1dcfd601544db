import { type Annotated, type Annotation, annotate, isAnnotated } from '@cfgstack/core';
import type { ParsedFlat } from '@cfgstack/file';
import type { Keyring } from './keyring.js';

const ENCRYPTED = 'encrypted:';

/** What dotenvx would hand to a shell, unless the value is in single quotes. */
const COMMAND = /\$\([^)]+\)/;

const SINGLE_QUOTED = /[^=:]*[=:]\s*'/y;

const COMMAND_NOT_RUN = {
  code: 'ambiguous',
  message:
    'has a $(...), which dotenvx runs as a command but which stays text here; write its result, or put the value in single quotes to keep it',
} as const;

const textOf = (found: string | Annotated): string => `${isAnnotated(found) ? found.value : found}`;

const notesOf = (found: string | Annotated): Annotation => (isAnnotated(found) ? found.annotation : {});

/** Removes the public keys, which are dotenvx's and not the program's, and gives them by name. */
export function takePublicKeys(values: ParsedFlat['values']): Map<string, string> {
  const publicKeys = new Map<string, string>();
  for (const [name, found] of values) {
    if (!name.startsWith('DOTENV_PUBLIC_KEY')) continue;
    publicKeys.set(name, textOf(found).toLowerCase());
    values.delete(name);
  }
  return publicKeys;
}

/** Decrypts the values of a parsed file, in place. */
export function openValues(text: string, parsed: ParsedFlat, keyring: Keyring): void {
  const isSingleQuoted = (name: string): boolean => {
    SINGLE_QUOTED.lastIndex = parsed.offsetOf?.([name]) ?? 0;
    return SINGLE_QUOTED.test(text);
  };

  for (const [name, found] of parsed.values) {
    const opened = textOf(found).startsWith(ENCRYPTED) ? decrypted(found, keyring) : found;
    const hasCommand = COMMAND.test(textOf(opened)) && !isSingleQuoted(name);
    parsed.values.set(
      name,
      hasCommand ? annotate(textOf(opened), { ...notesOf(opened), advisory: COMMAND_NOT_RUN }) : opened,
    );
  }
}

/** A failure waits until a field takes the value, so that a program that needs no secret needs no key. */
function decrypted(found: string | Annotated, keyring: Keyring): string | Annotated {
  const { text, failure } = keyring.open(textOf(found).slice(ENCRYPTED.length));
  if (failure) return annotate('?', { secret: true, problem: { code: 'source', message: failure } });
  // dotenvx encrypts a bare `NAME=` too, which must go on leaving the name unset.
  if (!text) return '';
  // Its quotes still count, but a doubt about the ciphertext says nothing of the text.
  return annotate(text, { ...notesOf(found), advisory: undefined, secret: true });
}
