import { createDecipheriv } from 'node:crypto';

/** One encrypted value: AES-256-GCM in base64, with the type that it had. */
const CIPHERTEXT = /^ENC\[AES256_GCM,data:([\w+/=]+),iv:([\w+/=]+),tag:([\w+/=]+),type:(\w+)\]$/;

/** Stated, since Node would otherwise accept a tag that was cut short, which is easier to forge. */
const TAG_BYTES = 16;

export interface Plaintext {
  readonly bytes: Buffer;
  /** `str`, `int`, `float`, `bool`, `time`, `bytes` or `comment`. */
  readonly type: string;
}

export const looksEncrypted = (value: unknown): value is string =>
  typeof value === 'string' && value.startsWith('ENC[');

/** Gives `undefined` for text that is damaged, or was encrypted with another key or for another `place`. */
export function decryptValue(text: string, dataKey: Uint8Array, place: string): Plaintext | undefined {
  const [, data, iv, tag, type] = CIPHERTEXT.exec(text) ?? [];
  if (!data || !iv || !tag || !type) return undefined;
  try {
    const decipher = createDecipheriv('aes-256-gcm', dataKey, Buffer.from(iv, 'base64'), { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(place));
    decipher.setAuthTag(Buffer.from(tag, 'base64'));
    return { bytes: Buffer.concat([decipher.update(data, 'base64'), decipher.final()]), type };
  } catch {
    return undefined;
  }
}
