import type { Finder } from './finder.js';

/** A secret in a file. */
export interface Sighting {
  readonly path: string;
  readonly line: number;
}

/** The search of a file stops here, so that memory stays flat even for a log with a secret on every line. */
export const MOST_SIGHTINGS = 10_000;

const BATCH = 2 ** 18;
const LINE_FEED = 0x0a;

/** Searches files of any size, one at a time, through one buffer of a fixed size. */
export class FileSearch {
  readonly #finder: Finder;
  /** A batch, and after it enough to hold a match that starts in it. */
  readonly #buffer: Buffer;
  readonly #batch: number;

  constructor(finder: Finder) {
    this.#finder = finder;
    // It is even, so that no batch starts inside a character of UTF-16.
    this.#batch = Math.max(BATCH, 2 * finder.reach);
    this.#buffer = Buffer.allocUnsafe(this.#batch + finder.reach);
  }

  /** Each setting once for each line on which one of its secrets starts. */
  async read(chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<Sighting[]> {
    const buffer = this.#buffer;
    const tally = new Tally(this.#finder);
    let filled = 0;
    for await (const chunk of chunks) {
      for (let taken = 0; taken < chunk.length; ) {
        if (filled === buffer.length) {
          tally.search(buffer, this.#batch);
          tally.leave(buffer, this.#batch);
          buffer.copyWithin(0, this.#batch);
          filled -= this.#batch;
        }
        const part = chunk.subarray(taken, taken + buffer.length - filled);
        buffer.set(part, filled);
        filled += part.length;
        taken += part.length;
      }
    }
    tally.search(buffer.subarray(0, filled), filled);
    return tally.sightings;
  }
}

/** What one file has shown so far. Positions count from the start of the current batch. */
class Tally {
  readonly sightings: Sighting[] = [];
  /** For each setting, the line of its last sighting and the end of its matches. */
  readonly #last = new Map<string, { line: number; end: number }>();
  #endsLine: EndsLine | undefined;
  #line = 1;
  #counted = 0;

  constructor(private readonly finder: Finder) {}

  /** Notes the matches that start before `limit`. */
  search(text: Buffer, limit: number): void {
    this.#endsLine ??= lineEndOf(text);
    if (this.sightings.length === MOST_SIGHTINGS) return;
    for (const { path, start, end } of this.finder.find(text)) {
      if (start >= limit || this.sightings.length === MOST_SIGHTINGS) return;
      const last = this.#last.get(path);
      // Such as the body of a key, inside the whole key.
      if (last && start < last.end) continue;
      const line = this.#lineAt(text, start);
      if (line !== last?.line) this.sightings.push({ path, line });
      this.#last.set(path, { line, end });
    }
  }

  /** Goes on to the next batch, which starts at `length`. */
  leave(text: Buffer, length: number): void {
    this.#lineAt(text, length);
    this.#counted = 0;
    for (const last of this.#last.values()) last.end -= length;
  }

  #lineAt(text: Buffer, position: number): number {
    const before = text.subarray(0, position);
    for (let at = before.indexOf(LINE_FEED, this.#counted); at >= 0; at = before.indexOf(LINE_FEED, at + 1)) {
      if (this.#endsLine?.(text, at)) this.#line++;
    }
    this.#counted = position;
    return this.#line;
  }
}

/** Whether the line feed at a position ends a line. In UTF-16 that byte is also a half of many letters. */
type EndsLine = (text: Buffer, at: number) => boolean;

function lineEndOf([first, second]: Buffer): EndsLine {
  if (first === 0xff && second === 0xfe) return (text, at) => at % 2 === 0 && text[at + 1] === 0;
  if (first === 0xfe && second === 0xff) return (text, at) => at % 2 === 1 && text[at - 1] === 0;
  return () => true;
}
