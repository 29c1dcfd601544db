import { nearestName } from '@cfgstack/core';
import { flagsOf } from './flags.js';
import { holdsSecret } from './members.js';
import { nameIn, type Use } from './scan.js';
import { pathOf, type Target } from './table.js';
import type { Vocabulary } from './vocabulary.js';

/** The start of an argument that can be a flag's name. What follows may be a value that ran into it. */
const NAME = /^-(?:[\p{L}\p{N}_.-]+|[!-~]$)?/u;

/** A plural or more words, as in `--tokens` and `--token-file`: a wrong guess at a name, and no value. */
const MORE_WORDS = /^(s|([-.][a-z]+)+)$/;

/** A search costs as much as there are flags, so only the first arguments get one. */
export const MAX_SEARCHES = 100;

/**
 * Drops the arguments that look like flags but may be the value of the flag before them, as in `--token -p4ss`. That
 * flag fails the load, and reading on would print parts of the value.
 */
export function withoutStrayValues(uses: readonly Use[], vocabulary: Vocabulary, allowsUnknown: boolean): Use[] {
  const { arity } = vocabulary;
  const strays = new Set<number>();
  return uses.filter(({ flag, value, argument, index }) => {
    if (strays.has(index) && !arity(nameIn(argument))) return false;
    if (value !== undefined) return true;
    const isMisspeltSecret = !arity(flag) && !allowsUnknown && index < MAX_SEARCHES && isNearSecret(flag, vocabulary);
    if (arity(flag) === 'value' || isMisspeltSecret) strays.add(index + 1);
    return true;
  });
}

/** The part of an unknown flag that is safe to print: not the value in `"--token abc"` or `--tokenabc`. */
export function namePart(flag: string, vocabulary: Vocabulary): string {
  const name = NAME.exec(flag)?.[0] ?? '';
  const starts = vocabulary.secretNames().filter((secret) => secret.length > 2 && name.startsWith(secret));
  const secret = starts.sort((one, other) => other.length - one.length)[0];
  if (!secret || MORE_WORDS.test(name.slice(secret.length))) return name;
  const near = nearestName(name, vocabulary.names()) ?? '';
  return near.length > secret.length ? name : secret;
}

/** A record takes any key, so a secret may have become part of one, as in `"--tokens.api abc"`. */
export function shownFlag(flag: string, targets: readonly Target[]): string {
  const secret = targets.find(({ field }) => field.keys.includes('<key>') && holdsSecret(field));
  return (secret && flagsOf(secret.field)[0]) ?? flag;
}

/** The path for an issue about a flag. It has the flag's keys only if the flag itself is shown. */
export function shownPath(flag: string, targets: readonly Target[]): string | undefined {
  const [target] = targets;
  return target && (shownFlag(flag, targets) === flag ? pathOf(target) : target.field.path);
}

/** Whether a secret may have run into this flag's value, as in `"--port=80 --token=abc"` or `-pasword=abc`. */
export function mayHoldSecret({ flag, value = '', argument }: Use, vocabulary: Vocabulary): boolean {
  if (value.includes('--') && vocabulary.secretNames().some((name) => name.length > 2 && value.includes(name))) {
    return true;
  }
  const isJoinedToLetter = flag.length === 2 && argument.endsWith(value) && value.includes('=');
  return isJoinedToLetter && isNearSecret(`-${nameIn(argument)}`, vocabulary);
}

function isNearSecret(flag: string, { secretNames }: Vocabulary): boolean {
  return flag.length > 2 && nearestName(flag, secretNames()) !== undefined;
}
