import { contentOf, isEmptyFile, type Looker, lookNow } from './survey.js';

/** A save is over when the file has stood still for this long. */
export const SETTLE_MS = 50;
/** `generate > config.yaml` empties the file well before it writes, so an empty one must stand still for more waits. */
const WAITS_WHEN_EMPTY = 10;
/** A reload fails after this many waits. That is within its usual time limit, so the issue can name the file. */
const MAX_WAITS = 400;

// A program's tests may fake the timers later, and then await a reload.
const { setTimeout: realTimeout } = globalThis;

/** Knows in which state each path was last seen to stand still. Clocks are not compared, since a mount has its own. */
export class Stillness {
  readonly #settled = new Map<string, string>();

  constructor(private readonly looker: Looker) {}

  /** Takes another's word that the path had this state at both ends of one wait. */
  note(path: string, state: string): void {
    if (!isEmptyFile(state)) this.#settled.set(path, state);
  }

  forget(path: string): void {
    this.#settled.delete(path);
  }

  /** Whether the path is still in the state in which it stood still. */
  holds(path: string): boolean {
    return this.#settled.get(path) === lookNow(contentOf(path));
  }

  /** Waits until all of the paths stand still. If it gives up, it gives one that does not. */
  async wait(paths: readonly string[], signal?: AbortSignal): Promise<string | undefined> {
    const moving = new Map<string, { readonly state: string; readonly since: number }>();
    for (let waits = 0; ; waits++) {
      for (const path of paths) {
        const state = await this.looker.look(contentOf(path));
        const before = moving.get(path);
        const since = before?.state === state ? before.since : waits;
        if (waits - since >= (isEmptyFile(state) ? WAITS_WHEN_EMPTY : 1)) this.#settled.set(path, state);
        if (this.#settled.get(path) === state) moving.delete(path);
        else moving.set(path, { state, since });
      }
      if (moving.size === 0 || waits === MAX_WAITS || signal?.aborted) return [...moving.keys()][0];
      await new Promise((resolve) => realTimeout(resolve, SETTLE_MS));
    }
  }
}
