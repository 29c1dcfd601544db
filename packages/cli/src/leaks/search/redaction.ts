import type { Finder } from './finder.js';
import { follow, isLineEnd, type Needle, spanOf } from './needle.js';

const REDACTED = Buffer.from('[redacted]');

/**
 * The last letter of nearly any line could begin some wrapped base64. So a beginning that has a line end among this
 * many first bytes is shown at once. It is still remembered, and if the secret follows, all the rest is replaced.
 */
const TELLING = 6;

/** A whole text, less the secrets in it. */
export const redact = (finder: Finder, text: string): string => `${new Redaction(finder).end(Buffer.from(text))}`;

/** Takes the secrets out of one stream. It holds back only an end that may be the beginning of a secret. */
export class Redaction {
  readonly #finder: Finder;
  #byFirstByte: Map<number, Needle[]> | undefined;
  /** The end of the stream so far, from the first place at which a secret may have begun. */
  #kept = Buffer.alloc(0);
  /** How much of that has been shown or replaced. */
  #done = 0;
  /** What was done ends in a replacement, which a match that overlaps it only lengthens. */
  #isInGap = false;

  constructor(finder: Finder) {
    this.#finder = finder;
  }

  /** Takes the next bytes, and gives those that can be shown now. */
  push(chunk: Uint8Array): Buffer {
    const text = Buffer.concat([this.#kept, chunk]);
    const { keepFrom, holdFrom } = this.#beginningsIn(text);
    const shown = this.#show(text, holdFrom);
    this.#kept = text.subarray(keepFrom);
    this.#done -= keepFrom;
    return shown;
  }

  /** Takes the last bytes, and gives all that is left. */
  end(chunk: Uint8Array = Buffer.alloc(0)): Buffer {
    const text = Buffer.concat([this.#kept, chunk]);
    return this.#show(text, text.length);
  }

  #show(text: Buffer, limit: number): Buffer {
    const parts: Buffer[] = [];
    for (const { start, end } of this.#finder.find(text)) {
      if (start >= limit) break;
      if (end <= this.#done) continue;
      if (start >= this.#done || !this.#isInGap) parts.push(text.subarray(this.#done, start), REDACTED);
      this.#done = end;
      this.#isInGap = true;
    }
    if (limit > this.#done) {
      parts.push(text.subarray(this.#done, limit));
      this.#done = limit;
      this.#isInGap = false;
    }
    return Buffer.concat(parts);
  }

  /** The first place from which the rest of the text begins a needle, and the first such that is worth holding back. */
  #beginningsIn(text: Buffer): { keepFrom: number; holdFrom: number } {
    this.#byFirstByte ??= byFirstByte(this.#finder.needles);
    let keepFrom = text.length;
    for (let at = Math.max(0, text.length - this.#finder.reach); at < text.length; at++) {
      for (const needle of this.#byFirstByte.get(text[at] as number) ?? []) {
        if (!begins(needle, text, at)) continue;
        keepFrom = Math.min(keepFrom, at);
        if (!needle.wraps || !text.subarray(at, at + TELLING).some(isLineEnd)) return { keepFrom, holdFrom: at };
      }
    }
    return { keepFrom, holdFrom: text.length };
  }
}

function begins(needle: Needle, text: Buffer, at: number): boolean {
  if (text.length - at >= spanOf(needle)) return false;
  const { stop, left } = follow(needle, 0, text, at, 1);
  return left > 0 && stop === text.length;
}

function byFirstByte(needles: readonly Needle[]): Map<number, Needle[]> {
  const index = new Map<number, Needle[]>();
  for (const needle of needles) {
    const first = needle.bytes[0] as number;
    if (!index.has(first)) index.set(first, []);
    index.get(first)?.push(needle);
  }
  return index;
}
