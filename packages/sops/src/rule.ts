import { RE2JS } from 're2js';
import type { Fail } from './fail.js';

/** Whether SOPS encrypts the value under these keys. `undefined` where only the value's look can tell. */
export type EncryptionRule = (keys: readonly string[]) => boolean | undefined;

const SETTINGS = [
  'unencrypted_suffix',
  'encrypted_suffix',
  'unencrypted_regex',
  'encrypted_regex',
  'unencrypted_comment_regex',
  'encrypted_comment_regex',
];

/** The rule that a file's metadata states. `setting` gives `''` for one that is absent. */
export function encryptionRule(setting: (name: string) => string, fail: Fail): EncryptionRule {
  const [name = 'unencrypted_suffix', rival] = SETTINGS.filter(setting);
  if (rival) fail(`has both ${name} and ${rival} in its SOPS metadata, where SOPS allows one; restore the file`);
  // The formats drop comments. The MAC still shows whether an encrypted value was swapped for a plain one.
  if (name.includes('comment')) return () => undefined;

  const given = setting(name) || '_unencrypted';
  const matches = name.endsWith('suffix') ? (key: string) => key.endsWith(given) : matcherOf(given, name, fail);
  const encryptsMatches = name.startsWith('encrypted');
  return (keys) => keys.some(matches) === encryptsMatches;
}

/** The pattern is in Go's syntax, which has forms such as `(?i)` that JavaScript lacks. */
function matcherOf(source: string, name: string, fail: Fail): (key: string) => boolean {
  try {
    const pattern = RE2JS.compile(source);
    return (key) => pattern.test(key);
  } catch {
    return fail(`has an ${name} that is not a regular expression; correct it, and encrypt the file again`);
  }
}
