/** One form of a secret, as the bytes to look for. */
export interface Needle {
  /** The setting whose secret it is. */
  readonly path: string;
  readonly bytes: Uint8Array;
  /** Line ends and indentation may stand between its bytes, as in wrapped base64 or a key in a YAML block. */
  readonly wraps: boolean;
}

/** No needle has fewer bytes. */
export const SHORTEST = 6;

/** How far a text agrees with a needle. */
export interface Agreement {
  /** The position in the text at which they part, or at which either ends. */
  readonly stop: number;
  /** How many of the needle's bytes are left over. */
  readonly left: number;
}

/** The most text that a needle can cover. It bounds what a search keeps between two chunks. */
export const spanOf = ({ bytes, wraps }: Needle): number => (wraps ? 3 * bytes.length + 64 : bytes.length);

export const isLineEnd = (byte: number | undefined): boolean => byte === 0x0a || byte === 0x0d;

/** Compares a needle from its byte `from` with a text from its position `at`, forwards or backwards. */
export function follow(needle: Needle, from: number, text: Uint8Array, at: number, step: 1 | -1): Agreement {
  const { bytes, wraps } = needle;
  let left = step === 1 ? bytes.length - from : from + 1;
  let stop = at;
  for (let index = from; left > 0; index += step, stop += step, left--) {
    if (text[stop] === bytes[index]) continue;
    if (wraps) stop = pastLineBreak(text, stop, step);
    if (text[stop] !== bytes[index]) break;
  }
  return { stop, left };
}

/** Passes over white space, if there is a line end in it. */
function pastLineBreak(text: Uint8Array, from: number, step: 1 | -1): number {
  let hasLineEnd = false;
  let at = from;
  for (; isLineEnd(text[at]) || text[at] === 0x20 || text[at] === 0x09; at += step) hasLineEnd ||= isLineEnd(text[at]);
  return hasLineEnd ? at : from;
}
