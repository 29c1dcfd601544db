import { armor, Decrypter } from 'age-encryption';
import type { Fail } from './fail.js';
import type { KeyPlace } from './keys.js';
import { ADD_AGE_KEY, type Recipient } from './metadata.js';

/** A public key from `age-keygen`, classic or post-quantum. Bech32 has no second `1`; a plugin's name adds one. */
const NATIVE_RECIPIENT = /^age1(pq1)?[ac-hj-np-z02-9]+$/;

/** A classic public key is this long. A post-quantum one would fill a screen. */
const SHOWN_LENGTH = 62;

/** Decrypts the key of the file's values, with the first of the user's keys that fits. */
export async function openDataKey(
  recipients: readonly Recipient[],
  places: readonly KeyPlace[],
  fail: Fail,
): Promise<Uint8Array> {
  const usable = recipients.filter(({ publicKey }) => NATIVE_RECIPIENT.test(publicKey));
  if (usable.length === 0)
    fail(`is encrypted only for SSH keys or age plugins, which cannot be used here; ${ADD_AGE_KEY}`);

  const reasons: string[] = [];
  let isDamaged = false;
  for (const place of places) {
    const decrypter = 'text' in place ? decrypterFor(place.text) : place.lack;
    if (typeof decrypter === 'string') {
      reasons.push(`${place.name} ${decrypter}`);
      continue;
    }
    for (const { sealedKey } of usable) {
      try {
        return await decrypter.decrypt(armor.decode(sealedKey));
      } catch (error) {
        isDamaged ||= !/no identity matched/.test((error as Error).message);
      }
    }
    reasons.push(`${place.name} has no key that fits`);
  }

  if (isDamaged) fail('has a damaged age entry in its SOPS metadata; restore the file');
  const wanted = usable.map(({ publicKey }) => shortened(publicKey)).join(' or ');
  return fail([`cannot be decrypted; give the age secret key of ${wanted}`, ...reasons].join('\n'));
}

const shortened = (key: string): string => (key.length > SHOWN_LENGTH ? `${key.slice(0, SHOWN_LENGTH)}…` : key);

/** A decrypter with the keys in `text`, or why it has none. The library's own messages quote the key. */
function decrypterFor(text: string): Decrypter | string {
  const words = text.replace(/^\s*#.*/gm, '').match(/\S+/g) ?? [];
  const decrypter = new Decrypter();
  const accepted = words.filter((word) => {
    try {
      decrypter.addIdentity(word);
      return true;
    } catch {
      return false;
    }
  });
  return accepted.length > 0 ? decrypter : whyNoKey(words.join(' '));
}

/** What is found in place of a key, with the fix. */
const MISTAKES: readonly (readonly [RegExp, string])[] = [
  [/^["'].*AGE-SECRET-KEY-/, 'has quotes around its key; remove them'],
  [/AGE-SECRET-KEY-/i, 'has a key that is cut short or mistyped; copy it again'],
  [/^age1/, 'has a public key; give the secret one, which starts with AGE-SECRET-KEY-'],
  [
    /AGE-PLUGIN-|PRIVATE KEY-----/,
    "has an SSH key or a plugin's key, which cannot be used here; use one from age-keygen",
  ],
  [/^(-----BEGIN AGE|age-encryption\.org)/, 'is locked with a passphrase; give the output of age --decrypt'],
  [/^\S*[/\\]\S*$|\.txt$/, 'looks like a path; give the key itself, or name the file in SOPS_AGE_KEY_FILE'],
];

function whyNoKey(text: string): string {
  return MISTAKES.find(([pattern]) => pattern.test(text))?.[1] ?? 'has no line that starts with AGE-SECRET-KEY-';
}
