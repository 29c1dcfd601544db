import { ABSENT, contentOf, isEmptyFile, type Looker, lookNow, looksHinderWriters } from './survey.js';

/** A save is over when the file has stood still for this long. */
export const SETTLE_MS = 50;
/** `generate > config.yaml` empties the file well before it writes, and other writers remove it first. */
const WAITS_WHEN_BLANK = 10;
/** A reload fails after this many waits. That is within its usual time limit, so the issue can name the file. */
const MAX_WAITS = 400;

// A program's tests may fake the timers later, and then await a reload.
const { setTimeout: realTimeout } = globalThis;

/** Knows in which state each path was last seen to stand still. Clocks are not compared, since a mount has its own. */
export class Stillness {
  readonly #settled = new Map<string, string>();
  /** Those that have been there since they last stood still as absent. */
  readonly #wereThere = new Set<string>();

  constructor(private readonly looker: Looker) {}

  /** Takes in a path's state, which has stayed the same over this many waits. Tells whether that is long enough. */
  observe(path: string, state: string, waits = 0): boolean {
    if (this.#settled.get(path) === state) return true;
    this.#settled.delete(path);
    if (state !== ABSENT) this.#wereThere.add(path);
    const isBlank = isEmptyFile(state) || (state === ABSENT && this.#wereThere.has(path));
    if (waits < (isBlank ? WAITS_WHEN_BLANK : 1)) return false;
    this.#settled.set(path, state);
    if (state === ABSENT) this.#wereThere.delete(path);
    return true;
  }

  forget(path: string): void {
    this.#settled.delete(path);
    this.#wereThere.delete(path);
  }

  /** Whether the path is still in the state in which it stood still. */
  holds(path: string): boolean {
    return this.observe(path, lookNow(contentOf(path)));
  }

  /** Waits until all of the paths stand still. If it gives up, it gives one that does not. */
  async wait(paths: readonly string[], signal?: AbortSignal): Promise<string | undefined> {
    const moving = new Map<string, { readonly state: string; readonly since: number }>();
    for (let waits = 0; ; waits++) {
      for (const path of paths) {
        const state = looksHinderWriters() ? lookNow(contentOf(path)) : await this.looker.look(contentOf(path));
        const before = moving.get(path);
        const since = before?.state === state ? before.since : waits;
        if (this.observe(path, state, waits - since)) moving.delete(path);
        else moving.set(path, { state, since });
      }
      if (moving.size === 0 || waits === MAX_WAITS || signal?.aborted) return [...moving.keys()][0];
      await new Promise((resolve) => realTimeout(resolve, SETTLE_MS));
    }
  }
}
