import { sleep } from './delays.js';

/** A mistaken header must not end a watch for good. */
const LONGEST_WAIT_MS = 3_600_000;

/** Remembers a server's request to be left alone, beyond the load or poll that got it. */
export class Cooldown {
  #request: { readonly until: number; readonly refusal: Error } | undefined;

  begin(milliseconds: number, refusal: Error): void {
    this.#request = { until: performance.now() + Math.min(milliseconds, LONGEST_WAIT_MS), refusal };
  }

  end(): void {
    this.#request = undefined;
  }

  /** Waits until the server may be asked. If that takes `timeout` or longer, throws what the server last said. */
  async pass(timeout: number, signal: AbortSignal): Promise<void> {
    const left = (this.#request?.until ?? 0) - performance.now();
    if (left >= timeout) throw this.#request?.refusal;
    if (left > 0) await sleep(left, signal);
    signal.throwIfAborted();
  }
}
