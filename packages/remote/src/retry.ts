import type { Cooldown } from './cooldown.js';
import { backOff, sleep } from './delays.js';

/** A failure that may pass, such as HTTP 503. A store's `fetch` throws one to be called again. */
export class TransientError extends Error {
  override name = 'TransientError';
  /** The milliseconds that the server asked to be left alone for. */
  readonly retryAfter: number;

  constructor(message: string, { retryAfter = 0 }: { readonly retryAfter?: number } = {}) {
    super(message);
    this.retryAfter = retryAfter;
  }
}

interface Limits {
  readonly timeout: number;
  readonly retries: number;
  /** The caller no longer wants the result. */
  readonly signal?: AbortSignal;
  /** Is told of each `retryAfter`. */
  readonly cooldown: Cooldown;
  /** A poll or a reload, which waits for the cooldown. Any other load is the program's own wish, and is sent. */
  readonly isRoutine: boolean;
}

/** Runs a task again after each transient failure. It settles within the limits, even if the task ignores its signal. */
export async function withRetries<Result>(
  task: (signal: AbortSignal) => Promise<Result>,
  { timeout, retries, signal: unwanted, cooldown, isRoutine }: Limits,
): Promise<Result> {
  unwanted?.throwIfAborted();
  const work = new AbortController();
  const deadline = performance.now() + timeout;
  let lastFailure: TransientError | undefined;

  async function keepTrying(): Promise<Result> {
    if (isRoutine) await cooldown.pass(timeout, work.signal);
    for (let retry = 0; ; retry++) {
      try {
        const result = await task(work.signal);
        if (!isRoutine) cooldown.end();
        return result;
      } catch (error) {
        if (!(error instanceof TransientError)) throw error;
        if (error.retryAfter > 0) cooldown.begin(error.retryAfter, error);
        if (retry >= retries || performance.now() + error.retryAfter >= deadline) throw error;
        lastFailure = error;
        await Promise.all([backOff(retry, work.signal), sleep(error.retryAfter, work.signal)]);
        work.signal.throwIfAborted();
      }
    }
  }

  const stop = (): void => work.abort(unwanted?.reason);
  const timer = setTimeout(() => work.abort(outOfTime(timeout, lastFailure)), timeout);
  unwanted?.addEventListener('abort', stop);
  try {
    return await Promise.race([rejectionOf(work.signal), keepTrying()]);
  } finally {
    clearTimeout(timer);
    unwanted?.removeEventListener('abort', stop);
  }
}

function outOfTime(timeout: number, lastFailure: Error | undefined): Error {
  const limit = `the timeout of ${timeout} ms`;
  if (lastFailure) return new Error(`${lastFailure.message}\nit was tried again until ${limit}`);
  return new Error(`gave no answer within ${limit}; check the server and the network, or raise timeout`);
}

function rejectionOf(signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
}
