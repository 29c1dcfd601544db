import { constants } from 'node:os';
import type { ValueProvider } from '@cfgstack/core';
import type { WatchOptions } from './types.js';

/** A timer with a longer delay fires at once. */
const MAX_INTERVAL = 2 ** 31 - 1;

export interface TriggerListener {
  /** `asked` says that a person wants this reload, and so waits to hear how it went. */
  trigger(asked: boolean): void;
  fail(error: unknown): void;
}

function checkOptions({ interval, signals = [] }: Pick<WatchOptions<unknown>, 'interval' | 'signals'>): void {
  if (interval !== undefined && !(typeof interval === 'number' && interval >= 1 && interval <= MAX_INTERVAL)) {
    throw new RangeError(`interval must be a number of milliseconds from 1 to ${MAX_INTERVAL}, such as 30_000`);
  }
  for (const signal of signals) {
    if (!Object.hasOwn(constants.signals, signal) || signal === 'SIGKILL' || signal === 'SIGSTOP') {
      throw new RangeError(`signals has ${signal}, which is not a signal that a process can catch; try SIGHUP`);
    }
  }
}

/** Listens to all that can start a reload, and gives the function that stops it. If it throws, nothing stays open. */
export function subscribe(
  providers: readonly ValueProvider[],
  options: Pick<WatchOptions<unknown>, 'interval' | 'signals'>,
  { trigger, fail }: TriggerListener,
): () => void {
  checkOptions(options);
  const stops: ((() => void) | undefined)[] = [];
  const stopAll = (): void => {
    for (const stop of stops.splice(0)) {
      try {
        stop?.();
      } catch (error) {
        fail(error);
      }
    }
  };

  const mayHaveChanged = (): void => trigger(false);
  const signalled = (): void => trigger(true);
  try {
    for (const provider of new Set(providers)) stops.push(provider.watch?.(mayHaveChanged, fail));
    for (const signal of new Set(options.signals)) {
      process.on(signal, signalled);
      stops.push(() => process.off(signal, signalled));
    }
  } catch (error) {
    stopAll();
    throw error;
  }
  if (options.interval) {
    const timer = setInterval(mayHaveChanged, options.interval);
    stops.push(() => clearInterval(timer));
  }
  return stopAll;
}
