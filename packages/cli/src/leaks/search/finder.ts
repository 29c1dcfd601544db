import { follow, type Needle, SHORTEST, spanOf } from './needle.js';

/** A secret in a text, from `start` up to `end`. */
export interface Match {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

/** A place in a needle at which a sample of the text may fall. */
interface Anchor {
  readonly needle: Needle;
  readonly offset: number;
}

/** A sample is this many bytes, which is one 32-bit word. */
const WORD = 4;
/** The bounds of a window. Beyond the second, the search gains little. */
const WINDOW = { least: SHORTEST, most: 16 };
const SLOT_BITS = 20;

const slotOf = (word: number): number => Math.imul(word, 0x9e3779b1) >>> (32 - SLOT_BITS);

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * Finds any number of needles in one pass, which costs about the same for few as for many.
 *
 * Each needle has a window of some bytes, and every word in that window is entered in a table. The text is sampled
 * at a stride so short that one sample falls inside any window that it holds. Only where the table knows a sample
 * is a needle compared with the text.
 */
export class Finder {
  /** The most text that one match can cover. */
  readonly reach: number;
  readonly #stride: number;
  /** Whether a slot has anchors. This is all that most samples touch, so it is kept small enough for the cache. */
  readonly #isTaken = new Uint8Array(2 ** SLOT_BITS);
  readonly #anchors = new Map<number, Anchor[]>();

  constructor(readonly needles: readonly Needle[]) {
    this.reach = needles.reduce((most, needle) => Math.max(most, spanOf(needle)), 0);
    const shortest = needles.reduce((least, each) => Math.min(least, each.bytes.length / windowsOf(each)), WINDOW.most);
    const window = Math.max(WINDOW.least, Math.floor(shortest));
    this.#stride = window - WORD + 1;

    const uses = countWords(needles);
    for (const needle of needles) {
      const windows = Math.min(windowsOf(needle), Math.floor(needle.bytes.length / window));
      const first = rarestPart(needle, windows * window, uses);
      for (let index = 0; index < windows; index++) this.#enter(needle, first + index * window);
    }
  }

  /** The matches that lie wholly in the text, in order. Of two that start together, the longer is first. */
  find(text: Uint8Array): Match[] {
    const view = viewOf(text);
    const matches: Match[] = [];
    for (let at = this.#nextKnown(view, 0); at >= 0; at = this.#nextKnown(view, at + this.#stride)) {
      for (const anchor of this.#anchors.get(view.getInt32(at, true)) ?? []) {
        const match = matchAt(anchor, text, at);
        if (match) matches.push(match);
      }
    }
    return matches.sort((first, second) => first.start - second.start || second.end - first.end);
  }

  /** The first sample from `from` on that may be a needle's, or -1. Nearly all of a search's time is spent here. */
  #nextKnown(view: DataView, from: number): number {
    const isTaken = this.#isTaken;
    const stride = this.#stride;
    const last = view.byteLength - WORD;
    for (let at = from; at <= last; at += stride) if (isTaken[slotOf(view.getInt32(at, true))] === 1) return at;
    return -1;
  }

  #enter(needle: Needle, windowStart: number): void {
    const view = viewOf(needle.bytes);
    for (let offset = windowStart; offset < windowStart + this.#stride; offset++) {
      const word = view.getInt32(offset, true);
      const anchors = this.#anchors.get(word) ?? [];
      anchors.push({ needle, offset });
      this.#anchors.set(word, anchors);
      this.#isTaken[slotOf(word)] = 1;
    }
  }
}

/** A line end may cut one window of a needle that wraps, and then leaves the next one whole. */
const windowsOf = ({ wraps }: Needle): number => (wraps ? 2 : 1);

/** How often the needles use each word, by its slot. */
function countWords(needles: readonly Needle[]): Uint16Array {
  const uses = new Uint16Array(2 ** SLOT_BITS);
  for (const { bytes } of needles) {
    const view = viewOf(bytes);
    for (let at = 0; at + WORD <= bytes.length; at++) (uses[slotOf(view.getInt32(at, true))] as number)++;
  }
  return uses;
}

/** Where a needle shares least with the others. If all were anchored at `https://`, each URL would be compared with all. */
function rarestPart({ bytes }: Needle, length: number, uses: Uint16Array): number {
  const view = viewOf(bytes);
  const usesAt = (at: number): number => uses[slotOf(view.getInt32(at, true))] as number;
  let best = 0;
  // Counted from the first part's sum, since only the differences matter.
  for (let start = 1, sum = 0, least = 0; start + length <= bytes.length; start++) {
    sum += usesAt(start + length - WORD) - usesAt(start - 1);
    if (sum < least) [best, least] = [start, sum];
  }
  return best;
}

function matchAt({ needle, offset }: Anchor, text: Uint8Array, at: number): Match | undefined {
  const after = follow(needle, offset, text, at, 1);
  if (after.left > 0) return undefined;
  const before = follow(needle, offset, text, at, -1);
  const [start, end] = [before.stop + 1, after.stop];
  return before.left === 0 && end - start <= spanOf(needle) ? { path: needle.path, start, end } : undefined;
}
