import { constants } from 'node:os';
import type { WatchOptions } from './types.js';

/** A timer with a longer delay fires at once. */
const MAX_INTERVAL = 2 ** 31 - 1;

/** Refuses a bad option before anything is opened. The first load checks `timeout` and `signal`. */
export function checkOptions({ interval, signals = [] }: Pick<WatchOptions<unknown>, 'interval' | 'signals'>): void {
  if (interval !== undefined && !(typeof interval === 'number' && interval >= 1 && interval <= MAX_INTERVAL)) {
    throw new RangeError(`interval must be a number of milliseconds from 1 to ${MAX_INTERVAL}, such as 30_000`);
  }
  for (const signal of signals) {
    if (!Object.hasOwn(constants.signals, signal) || signal === 'SIGKILL' || signal === 'SIGSTOP') {
      throw new RangeError(`signals has ${signal}, which is not a signal that a process can catch; try SIGHUP`);
    }
  }
}
