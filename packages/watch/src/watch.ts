import type { Infer, Manager, Schema } from '@cfgstack/core';
import { differences } from './differences.js';
import { listenersOf, toError } from './listeners.js';
import { reconcile } from './reconcile.js';
import { type Snapshot, snapshotIn, traced } from './snapshot.js';
import { subscribe } from './triggers.js';
import type { LiveConfig, ReloadResult, WatchOptions } from './types.js';

/** Two, so that one load that hangs does not hold up the next. Further triggers share one later load. */
const MAX_LOADS = 2;

/**
 * Loads a schema, and loads it again whenever a provider may have changed.
 * If the first load fails, it rejects as `loadAsync` does and leaves nothing open.
 */
export async function watch<S extends Schema>(
  manager: Manager,
  schema: S,
  options: WatchOptions<Infer<S>> = {},
): Promise<LiveConfig<Infer<S>>> {
  type Result = ReloadResult<Infer<S>>;
  const tracedSchema = traced(schema);
  const load = async (): Promise<Snapshot | undefined> => snapshotIn(await manager.loadAsync(tracedSchema));
  const listeners = listenersOf(options);

  /** What the program runs on, and what the providers last gave. They differ where a pin holds. */
  let running: Snapshot | undefined;
  let loaded: Snapshot | undefined;
  let phase: 'starting' | 'open' | 'closed' = 'starting';
  let started = 0;
  let inFlight = 0;
  let newest: { readonly turn: number; readonly result: Result } | undefined;
  let wanted: { readonly asked: boolean } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const earlyFailures: unknown[] = [];
  const current = (): Infer<S> => running?.value as Infer<S>;

  function accept(next: Snapshot | undefined): { result: Result; tell?: () => void } {
    const previous = current();
    const { snapshot, held } = reconcile(running, next);
    const changed = differences(running, snapshot);
    const isNews = changed.length > 0 || differences(loaded, next).length > 0;
    [running, loaded] = [snapshot, next];
    const change = { current: current(), previous, changed, restartRequired: held };
    return { result: { ok: true, ...change }, tell: isNews ? () => listeners.changed(change) : undefined };
  }

  function refuse(thrown: unknown, asked: boolean): { result: Result; tell?: () => void } {
    const error = toError(thrown);
    const isRepeat = newest?.result.ok === false && newest.result.error.message === error.message;
    return { result: { ok: false, error }, tell: asked || !isRepeat ? () => listeners.failed(error) : undefined };
  }

  async function reload(asked: boolean): Promise<Result> {
    if (phase === 'open') {
      const turn = ++started;
      inFlight++;
      const conclude = await load().then(
        (next) => () => accept(next),
        (thrown) => () => refuse(thrown, asked),
      );
      inFlight--;
      schedule();
      if (newest && newest.turn > turn) return newest.result;
      if (phase === 'open') {
        const { result, tell } = conclude();
        newest = { turn, result };
        tell?.();
        return result;
      }
    }
    return { ok: false, error: new Error('The watch is closed; call watch() again to reload') };
  }

  /** The timer joins a burst of triggers into one load, and lets `watch` resolve before any listener is called. */
  function schedule(): void {
    if (phase !== 'open' || (!wanted && earlyFailures.length === 0)) return;
    timer ??= setTimeout(() => {
      timer = undefined;
      for (const failure of earlyFailures.splice(0)) listeners.failed(failure);
      if (!wanted || inFlight >= MAX_LOADS) return;
      const { asked } = wanted;
      wanted = undefined;
      reload(asked).catch(listeners.failed);
    });
  }

  // Before the first load, so that no change falls between the two.
  const unsubscribe = subscribe(manager.providers, options, {
    trigger(asked) {
      wanted = { asked: asked || !!wanted?.asked };
      schedule();
    },
    fail(error) {
      if (phase === 'starting') earlyFailures.push(error);
      else if (phase === 'open') listeners.failed(error);
    },
  });

  async function close(): Promise<void> {
    unsubscribe();
    phase = 'closed';
    clearTimeout(timer);
  }

  try {
    running = loaded = await load();
  } catch (error) {
    await close();
    throw error;
  }
  phase = 'open';
  schedule();
  return Object.freeze({
    get current() {
      return current();
    },
    reload: () => reload(true),
    close,
  });
}
