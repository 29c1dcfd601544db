/** What a key, a certificate or a set of parameters starts with: a SEQUENCE, or the identifier of a curve. */
const OUTER_TAGS = [0x30, 0x06];

/** Set in the first byte of a length that counts the bytes of the real one. */
const LONG_FORM = 0x80;

/** Whether the bytes, one a character, are DER values that end just where they say. */
export function isWholeDer(bytes: string): boolean {
  let at = 0;
  while (at + 2 <= bytes.length && OUTER_TAGS.includes(bytes.charCodeAt(at))) {
    const first = bytes.charCodeAt(at + 1);
    const lengthBytes = first < LONG_FORM ? 0 : first - LONG_FORM;
    let length = first < LONG_FORM ? first : 0;
    for (let index = 0; index < lengthBytes; index++) length = length * 256 + bytes.charCodeAt(at + 2 + index);
    at += 2 + lengthBytes + length;
  }
  return at === bytes.length;
}
