import { isUtf8 } from 'node:buffer';
import { decrypt, isPrivateKey, publicKeyOf } from './ecies.js';
import type { KeyPlace, KeyPlaces } from './keys.js';

/** The private keys of one place, or why it has none. */
interface Found {
  readonly name: string;
  readonly keys: readonly string[];
  readonly lack?: string;
}

/** Decrypts the values of one file. A place is looked at only when those before it have no key that fits. */
export class Keyring {
  readonly #found: Found[] = [];
  /** Nearly always, one key fits every value of a file. */
  #lastFit: string | undefined;

  constructor(
    private readonly places: KeyPlaces,
    private readonly publicKeys: readonly string[],
  ) {}

  /** Gives a value's text, or a message with the cause and the fix. */
  open(base64: string): { text?: string; failure?: string } {
    for (const key of this.#candidates()) {
      const bytes = decrypt(key, base64);
      if (!bytes) continue;
      this.#lastFit = key;
      return isUtf8(bytes) ? { text: bytes.toString() } : { failure: 'is not UTF-8 text; store it in base64' };
    }
    return { failure: this.#whyNot() };
  }

  *#candidates(): Generator<string> {
    if (this.#lastFit) yield this.#lastFit;
    for (const [index, look] of this.places.all.entries()) {
      this.#found[index] ??= keysIn(look());
      yield* this.#found[index].keys.filter((key) => key !== this.#lastFit);
    }
  }

  #whyNot(): string {
    const keys = this.#found.flatMap((place) => place.keys);
    if (this.#lastFit || keys.some((key) => this.publicKeys.includes(publicKeyOf(key)))) {
      return "cannot be decrypted with the file's key, so it was changed or copied from another file; set it again with dotenvx set";
    }
    const reasons = this.#found.map(({ name, lack }) => `${name} ${lack ?? 'has no key that fits'}`);
    return [`cannot be decrypted; put the file's private key in ${this.places.best}`, ...reasons].join('\n');
  }
}

function keysIn(place: KeyPlace): Found {
  if ('lack' in place) return { ...place, keys: [] };
  const words = place.text.match(/[^\s,]+/g) ?? [];
  const keys = words.filter(isPrivateKey);
  return { name: place.name, keys, lack: keys.length > 0 ? undefined : whyNoKey(words.join(',')) };
}

function whyNoKey(text: string): string {
  if (/^0[23][\da-f]{64}$/i.test(text)) return 'has a public key; give the private one, from .env.keys';
  if (/^["'].*["']$/.test(text)) return 'has quotes around its key; remove them';
  return 'has no private key, which is 64 hexadecimal digits';
}
