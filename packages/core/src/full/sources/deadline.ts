import type { TimeLimit } from '../../shared/contracts/load.js';
import { ignoreRejection } from '../../shared/values/plain.js';
import { Refusal } from '../../shared/values/refusal.js';

/** `setTimeout` fires at once when it is given more. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** The end of one load's time, which comes with its timeout or its caller's signal. */
export class Deadline {
  #controller: AbortController | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #caller: AbortSignal | undefined;
  /** Rejects when the time is up. Absent for a load without a limit. */
  readonly #end: Promise<never> | undefined;
  #reject: (reason: Refusal) => void = () => {};

  constructor({ timeout, signal }: TimeLimit = {}) {
    if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
      throw new TypeError('timeout must be a number of milliseconds above 0');
    }
    if (timeout === undefined && !signal) return;
    this.#end = new Promise((_, reject) => {
      this.#reject = reject;
    });
    // Nothing may be waiting when it comes.
    ignoreRejection(this.#end);
    this.#caller = signal;
    if (signal?.aborted) this.#cancel();
    else signal?.addEventListener('abort', this.#cancel);
    if (timeout !== undefined && timeout <= LONGEST_TIMEOUT) {
      const reason = `did not answer within ${timeout} ms; check that it can be reached, or raise timeout`;
      this.#timer = setTimeout(() => this.#expire(reason), timeout);
    }
  }

  get canEnd(): boolean {
    return this.#end !== undefined;
  }

  /** Made on first use, since Node loads a module for it. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  /** The answer, unless the time is up first. Then it rejects with a `Refusal` that says so. */
  race<T>(answer: PromiseLike<T>): Promise<T> {
    return this.#end ? Promise.race([this.#end, answer]) : Promise.resolve(answer);
  }

  release(): void {
    clearTimeout(this.#timer);
    this.#caller?.removeEventListener('abort', this.#cancel);
  }

  readonly #cancel = (): void => this.#expire('had not answered when the load was cancelled');

  #expire(reason: string): void {
    // First, so that this reason is reported, and not the error with which a provider stops.
    this.#reject(new Refusal(reason));
    this.#controller ??= new AbortController();
    this.#controller.abort(this.#caller?.reason);
  }
}
