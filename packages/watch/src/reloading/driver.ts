import type { Trace } from '@cfgstack/core';
import type { ReloadResult, WatchStatus } from '../types.js';
import { firstValues, update } from '../values/update.js';
import { type Listeners, toError } from './listeners.js';
import type { Loader } from './loader.js';
import { step, timerOf } from './machine.js';
import { retryDelay } from './retry.js';
import { type Effect, type Event, STARTING, type State, statusOf, type Timer, type Trigger } from './state.js';

/** Runs the machine: turns what happens into its events, and its effects into loads, timers and calls. */
export class Driver {
  #state: State = STARTING;
  #timer: { readonly kind: Timer; readonly handle: ReturnType<typeof setTimeout> } | undefined;
  /** By turn, for each load under way. */
  readonly #controllers = new Map<number, AbortController>();
  readonly #effects: Effect[] = [];

  constructor(
    private readonly loader: Loader,
    private readonly listeners: Listeners,
  ) {}

  get current(): unknown {
    return this.#state.values.running?.value;
  }

  get status(): WatchStatus {
    return statusOf(this.#state);
  }

  open(trace: Trace | undefined): void {
    this.#send({ type: 'opened', values: firstValues(trace) });
  }

  trigger(by: Trigger): void {
    this.#send({ type: 'triggered', by });
  }

  reload(): Promise<ReloadResult<unknown>> {
    return new Promise((caller) => this.#send({ type: 'called', caller }));
  }

  watchFailed(thrown: unknown): void {
    this.#send({ type: 'watchFailed', error: toError(thrown) });
  }

  close(): void {
    this.#send({ type: 'closed' });
  }

  #send(event: Event): void {
    const { state, effects } = step(this.#state, event, Date.now());
    this.#state = state;
    this.#setTimer(timerOf(state));
    // An effect runs a provider or a listener, which may send an event in turn. One queue keeps all in order.
    this.#effects.push(...effects);
    for (let effect = this.#effects.shift(); effect; effect = this.#effects.shift()) this.#perform(effect);
  }

  #perform(effect: Effect): void {
    switch (effect.type) {
      case 'load':
        void this.#load(effect.turn);
        break;
      case 'cancel':
        this.#controllers.get(effect.turn)?.abort();
        break;
      case 'answer':
        for (const caller of effect.callers) caller(effect.result);
        break;
      case 'tellChange':
        this.listeners.changed(effect.change);
        break;
      case 'tellError':
        this.listeners.failed(effect.error);
        break;
    }
  }

  /** Sends how the load ended, unless it was cancelled. */
  async #load(turn: number): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    this.#controllers.set(turn, controller);
    try {
      const trace = await this.loader.reload(signal);
      if (!signal.aborted) this.#send({ type: 'loaded', turn, update: update(this.#state.values, trace) });
    } catch (thrown) {
      if (!signal.aborted) this.#send({ type: 'loadFailed', turn, error: toError(thrown) });
    } finally {
      this.#controllers.delete(turn);
    }
  }

  #setTimer(kind: Timer | undefined): void {
    if (kind === this.#timer?.kind) return;
    clearTimeout(this.#timer?.handle);
    this.#timer = undefined;
    if (kind === undefined) return;

    const fire = (): void => {
      this.#timer = undefined;
      this.#send({ type: 'timerFired', timer: kind });
    };
    const isRetry = kind === 'retry';
    const handle = setTimeout(fire, isRetry ? retryDelay(this.#state.failure?.streak ?? 1) : 0);
    // A retry alone is no reason to keep a finished program running. Some runtimes' timers are plain numbers.
    if (isRetry) handle.unref?.();
    this.#timer = { kind, handle };
  }
}
