import type { Issue } from '@cfgstack/core';
import { credentialsIn, secretsIn } from '../likely-secret/by-looks.js';
import { isSecretName } from '../likely-secret/by-name.js';
import { isScalar, type LineOf, type Sample } from './sample.js';

/** A key and its value, with the line on which they start. */
interface Entry {
  readonly key: string;
  readonly value: Sample;
  readonly line: () => number | undefined;
}

/**
 * The keys that are secret text: the tokens of a map from tokens to users, or what a slip has cut from a secret value.
 * `known` are the secrets among the file's values.
 */
export function findSecretKeys(root: Sample, known: readonly string[], lineOf: LineOf): Set<string> {
  // A password such as `postgres` is a key by chance, and the key says nothing about it.
  const distinctive = known.filter((secret) => secret.length >= 8 && /[^A-Za-z_-]/.test(secret));
  const found = new Set<string>();

  function search(sample: Sample, keys: readonly string[]): void {
    if (!sample || isScalar(sample)) return;
    // In `password: {swordfish}`, the first key follows the name of its map.
    let previous: Entry = { key: keys.at(-1) ?? '', value: sample, line: () => lineOf(keys) };
    for (const [name, value] of sample.entries()) {
      const key = `${name}`;
      const entry = { key, value, line: () => lineOf([...keys, key]) };
      const followsSecret = isSecretName(previous.key) || found.has(previous.key);
      const isSecret =
        looksLikeToken(key) ||
        credentialsIn(key).length > 0 ||
        distinctive.some((secret) => key.includes(secret)) ||
        isRunTogether(entry) ||
        (followsSecret && continues(previous, entry));
      if (sample instanceof Map && isSecret) found.add(key);
      search(value, [...keys, key]);
      previous = entry;
    }
  }

  search(root, []);
  return found;
}

/** A name such as `s3BucketForV2Logs` changes case as often as a token does, but is mostly words. */
function looksLikeToken(key: string): boolean {
  const inWords = key.match(/[A-Za-z][a-z]{2,}|[A-Z]{2,}|[-_.]/g)?.join('').length ?? 0;
  return key.length >= 20 && inWords < key.length * 0.7 && secretsIn(key).length > 0;
}

/** The padding of base64 makes a variable of its last line: `Zm9vYg==` sets `Zm9vYg` to `=`. */
const isPadding = (value: Sample): boolean => isScalar(value) && !value.typed && /^=+$/.test(value.text);

/** A secret's name and its value with nothing between them, as in `{ password swordfish }` and `API_KEYZm9v=`. */
function isRunTogether({ key, value }: Entry): boolean {
  if (isPadding(value)) return true;
  const [, name = ''] = /^([A-Z\d_]{6,}(?=.*[a-z])|[\w-]+(?=\s))/.exec(key) ?? [];
  // Capitals at the start of the value run on from the name, so each start of them is tried.
  const starts = Array.from(name.slice(0, 64), (_, end) => name.slice(0, end + 1));
  return value === undefined && starts.some(isSecretName);
}

/** Whether a key without a value is the rest of the entry before it. */
function continues(previous: Entry, { key, value, line }: Entry): boolean {
  if (value !== undefined) return false;
  // In `{ password: sword,fish }` the comma ends the value.
  const isOnSameLine = line() !== undefined && line() === previous.line();
  const breaksTheStyle = /^[A-Z\d_]+$/.test(previous.key) && /[a-z]/.test(key) && !key.includes('_');
  return isOnSameLine || breaksTheStyle;
}

/** An issue with `*` in the place of each secret key. */
export function withoutKeys(issue: Issue, keys: ReadonlySet<string>): Issue {
  const longestFirst = [...keys].sort((a, b) => b.length - a.length);
  const masked = (text: string): string => longestFirst.reduce((rest, key) => rest.replaceAll(key, '*'), text);
  return { ...issue, path: masked(issue.path), message: masked(issue.message), key: issue.key && masked(issue.key) };
}
