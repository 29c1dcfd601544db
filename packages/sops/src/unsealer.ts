import { createHash, type Hash } from 'node:crypto';
import { decryptValue, looksEncrypted, type Plaintext } from './cipher.js';
import type { Fail } from './fail.js';
import type { Metadata } from './metadata.js';
import { macText } from './scalars.js';

const TYPES = ['str', 'int', 'float', 'bool', 'time', 'bytes', 'comment'];

const RESTORE = 'restore the file, and make changes with sops edit';

/** Decrypts the values of one file, which it must be given in the file's order, and then checks them against its MAC. */
export class Unsealer {
  readonly #hash: Hash = createHash('sha512');

  constructor(
    private readonly metadata: Metadata,
    private readonly dataKey: Uint8Array,
    private readonly fail: Fail,
  ) {
    // SOPS starts such a MAC differently, so that the setting cannot be turned on or off unnoticed.
    if (metadata.macOnlyEncrypted) this.#hash.update(createHash('sha256').update('sops').digest());
  }

  /**
   * Gives what a value holds, or `undefined` for one that SOPS leaves plain.
   * `keys` lead to it, without the indexes of lists.
   */
  open(value: unknown, keys: readonly string[], offset: () => number | undefined): Plaintext | undefined {
    const { isEncrypted, macOnlyEncrypted } = this.metadata;
    if (value === null || value === undefined || value === '') return undefined;
    if (!(isEncrypted(keys) ?? looksEncrypted(value))) {
      if (!macOnlyEncrypted) this.#hash.update(macText(value));
      return undefined;
    }

    if (!looksEncrypted(value)) {
      return this.fail(
        'has a value that should be encrypted and is not; remove it, and add it with sops edit',
        offset(),
      );
    }
    const plain = decryptValue(value, this.dataKey, `${keys.join(':')}:`);
    if (!plain || !TYPES.includes(plain.type)) {
      return this.fail(`has a value that was changed, renamed or moved after it was encrypted; ${RESTORE}`, offset());
    }
    if (plain.type !== 'comment') this.#hash.update(plain.bytes);
    return plain;
  }

  /** Refuses the file unless its values, and no others, are those that were encrypted. */
  verify(): void {
    const stated = decryptValue(this.metadata.mac, this.dataKey, this.metadata.lastModified);
    if (!stated) this.fail(`has a MAC that cannot be decrypted, since mac or lastmodified was changed; ${RESTORE}`);
    if (stated?.bytes.toString() !== this.#hash.digest('hex').toUpperCase()) {
      this.fail(`does not match its MAC, so a value was added, removed, changed or moved without SOPS; ${RESTORE}`);
    }
  }
}
