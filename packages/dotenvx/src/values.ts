import { type Annotated, type Annotation, annotate, type Doubt, isAnnotated } from '@cfgstack/core';
import { literal, type ParsedFlat } from '@cfgstack/file';
import { doubtAbout } from './doubts.js';
import type { Keyring } from './keyring.js';
import { LazyValues } from './lazy-values.js';
import type { DotenvxOptions } from './options.js';

type Value = string | Annotated;

const ENCRYPTED = 'encrypted:';

const OPENING_QUOTE = /[^=:]*[=:][^\S\n]*(["'`]?)/y;

const textOf = (found: Value): string => `${isAnnotated(found) ? found.value : found}`;

const notesOf = (found: Value): Annotation => (isAnnotated(found) ? found.annotation : {});

export const isEncrypted = (found: Value): boolean => textOf(found).startsWith(ENCRYPTED);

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

/** The values of a parsed file. Each is decrypted only when it is read, since that takes milliseconds. */
export function openValues(file: string, parsed: ParsedFlat, keyring: Keyring, options: DotenvxOptions): LazyValues {
  return new LazyValues(parsed.values, (name, found) => {
    OPENING_QUOTE.lastIndex = parsed.offsetOf?.([name]) ?? 0;
    const quote = OPENING_QUOTE.exec(file)?.[1] ?? '';
    const isUnescaped = !!options.escapes && quote === '"';
    const wasEncrypted = isEncrypted(found);
    const opened = wasEncrypted ? decrypted(found, keyring) : found;
    const doubt = doubtAbout({ text: textOf(opened), quote, wasEncrypted, isUnescaped });
    return withDoubt(wasEncrypted && isUnescaped ? withPlainDollars(opened) : opened, doubt);
  });
}

/** A failure waits until a field takes the value, so that a program that needs no secret needs no key. */
function decrypted(found: Value, keyring: Keyring): Value {
  const { text, failure } = keyring.open(textOf(found).slice(ENCRYPTED.length));
  if (failure) return annotate('?', { secret: true, problem: { code: 'source', message: failure } });
  // dotenvx encrypts a bare `NAME=` too, which must go on leaving the name unset.
  if (!text) return '';
  // Its quotes still count, but a doubt about the ciphertext says nothing of the text.
  return annotate(text, { ...notesOf(found), advisory: undefined, secret: true });
}

/** dotenvx decodes `\n`, `\r` and `\t` before it encrypts, but `\$` only after it has decrypted. */
function withPlainDollars(found: Value): Value {
  const text = textOf(found);
  const dollars = Array.from(text.matchAll(/\\\$/g), ({ index }, removed) => index - removed);
  return dollars.length > 0 ? literal(text.replaceAll('\\$', '$'), notesOf(found), dollars) : found;
}

/** A doubt that the dotenv format has comes first, since it knows more of how the value was written. */
function withDoubt(found: Value, doubt: Doubt | undefined): Value {
  if (!doubt) return found;
  const { advisory: own, ...notes } = notesOf(found);
  return annotate(textOf(found), {
    ...notes,
    advisory: (field) => (typeof own === 'function' ? own(field) : own) ?? doubt,
  });
}
