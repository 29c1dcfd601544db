import { sleep } from './delays.js';

/** A pause is shorter than the interval by up to this part of it, so that a fleet that starts together drifts apart. */
const JITTER = 0.2;

interface Plan<Data> {
  readonly name: string;
  readonly interval: number;
  fetch(signal: AbortSignal, previous?: Data): Promise<Data>;
  fingerprint(data: Data): string;
  onChange(): void;
  onError(error: unknown): void;
}

/**
 * One call of `watch`. Each poll is compared with what the listener has loaded, and not with the poll before it: a
 * load may fail, or reach a replica that is behind, or see a change that is undone before the next poll.
 */
export class Poller<Data> {
  /**
   * The fingerprints of the loads begun since the listener was last told, with `undefined` for a failure, or for
   * a load before the watch. Only a single one that matches the store shows the listener to be up to date.
   */
  loaded = new Set<string | undefined>([undefined]);
  readonly #plan: Plan<Data>;
  readonly #stopped = new AbortController();
  #previous: Data | undefined;

  constructor(plan: Plan<Data>) {
    this.#plan = plan;
    this.#keepPolling();
  }

  stop(): void {
    this.#stopped.abort();
  }

  async #keepPolling(): Promise<void> {
    const { signal } = this.#stopped;
    for (;;) {
      await sleep(this.#plan.interval * (1 - JITTER * Math.random()), signal);
      if (signal.aborted) return;
      await this.#poll(signal);
    }
  }

  async #poll(signal: AbortSignal): Promise<void> {
    const { name, fetch, fingerprint } = this.#plan;
    try {
      this.#previous = await fetch(signal, this.#previous);
      const current = fingerprint(this.#previous);
      if (this.loaded.size !== 1 || !this.loaded.has(current)) this.#tell(current);
    } catch (error) {
      // The listener now counts itself as behind, so the next good poll must start a load.
      this.loaded.add(undefined);
      // Each time: a load between two polls may have succeeded, and only the listener knows what is a repeat.
      this.#report(new Error(`${name} cannot be polled, and will be tried again: ${(error as Error).message}`));
    }
  }

  #tell(fingerprint: string): void {
    this.loaded = new Set([fingerprint]);
    try {
      if (!this.#stopped.signal.aborted) this.#plan.onChange();
    } catch (error) {
      this.#report(error);
    }
  }

  #report(error: unknown): void {
    try {
      if (!this.#stopped.signal.aborted) this.#plan.onError(error);
    } catch {
      // A listener that cannot take an error must not end the polls.
    }
  }
}
