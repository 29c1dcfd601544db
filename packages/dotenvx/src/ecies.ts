import { createDecipheriv, hkdfSync } from 'node:crypto';
import { secp256k1 } from '@noble/curves/secp256k1';

// dotenvx's own library is not used: it holds a parser that runs commands, and it crashes in an ES module bundle.
// A value is ECIES on secp256k1: the sender's one-time public key, a nonce, an AES-256-GCM tag, and the data.
const POINT_END = 65;
const NONCE_END = POINT_END + 16;
const TAG_END = NONCE_END + 16;

export const isPrivateKey = (hex: string): boolean => secp256k1.utils.isValidPrivateKey(hex);

/** The public key in hex, as dotenvx writes it at the top of a file. */
export const publicKeyOf = (privateKey: string): string =>
  Buffer.from(secp256k1.getPublicKey(privateKey)).toString('hex');

/** Gives `undefined` for data that is damaged, or was encrypted for another key. */
export function decrypt(privateKey: string, base64: string): Buffer | undefined {
  const sealed = Buffer.from(base64, 'base64');
  const sender = sealed.subarray(0, POINT_END);
  try {
    const shared = secp256k1.getSharedSecret(privateKey, sender, false);
    const key = Buffer.from(hkdfSync('sha256', Buffer.concat([sender, shared]), '', '', 32));
    const nonce = sealed.subarray(POINT_END, NONCE_END);
    const decipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: TAG_END - NONCE_END });
    decipher.setAuthTag(sealed.subarray(NONCE_END, TAG_END));
    return Buffer.concat([decipher.update(sealed.subarray(TAG_END)), decipher.final()]);
  } catch {
    return undefined;
  }
}
