/** A timer with a longer delay fires at once. */
const MAX_DELAY = 2 ** 31 - 1;

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 5000;

/** Gives back an option that a timer can wait for, and throws for any other. */
export function checkMilliseconds(name: string, value: number): number {
  if (typeof value === 'number' && value >= 1 && value <= MAX_DELAY) return value;
  throw new Error(`the ${name} option must be a number of milliseconds from 1 to ${MAX_DELAY}`);
}

/**
 * Waits before a retry, or until `signal` aborts. The pause is at most 100 ms at first, and doubles with each earlier
 * retry up to 5 seconds. Half of it is random, which keeps a fleet from coming back all at once.
 */
export function backOff(earlierRetries: number, signal: AbortSignal): Promise<void> {
  const longest = Math.min(FIRST_PAUSE_MS * 2 ** earlierRetries, LONGEST_PAUSE_MS);
  return sleep(longest * (1 - Math.random() / 2), signal);
}

/** Ends early, and without an error, when `signal` aborts. */
export function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  if (signal?.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const timer = setTimeout(wake, Math.min(milliseconds, MAX_DELAY));
    signal?.addEventListener('abort', wake);

    function wake(): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    }
  });
}
