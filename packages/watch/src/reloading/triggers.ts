import type { ValueProvider } from '@cfgstack/core';
import type { WatchOptions } from '../types.js';
import type { Trigger } from './state.js';

export interface TriggerListener {
  trigger(by: Trigger): void;
  watchFailed(thrown: unknown): void;
}

/** Listens to all that can start a reload, and gives the function that stops it. If it throws, nothing stays open. */
export function subscribe(
  providers: readonly ValueProvider[],
  { interval, signals }: Pick<WatchOptions<unknown>, 'interval' | 'signals'>,
  listener: TriggerListener,
): () => void {
  const changed = (): void => listener.trigger('provider');
  const signalled = (): void => listener.trigger('signal');
  const failed = (thrown: unknown): void => listener.watchFailed(thrown);

  const stops: ((() => void) | undefined)[] = [];
  function stopAll(): void {
    for (const stop of stops.splice(0)) {
      try {
        stop?.();
      } catch (error) {
        failed(error);
      }
    }
  }

  try {
    for (const provider of new Set(providers)) stops.push(provider.watch?.(changed, failed));
    for (const signal of new Set(signals)) {
      process.on(signal, signalled);
      stops.push(() => process.off(signal, signalled));
    }
  } catch (error) {
    stopAll();
    throw error;
  }
  if (interval) {
    const timer = setInterval(() => listener.trigger('interval'), interval);
    stops.push(() => clearInterval(timer));
  }
  return stopAll;
}
