import type { OptionType, ReadContext, Source } from '@cfgstack/core';

/** The options of every provider that polls. */
export interface PollingOptions {
  /** Milliseconds for a whole load or poll, with its pages and retries. The default is 20,000. */
  readonly timeout?: number;
  /** Milliseconds between polls under `watch`, or `false` for none. The default is 60,000. */
  readonly interval?: number | false;
}

/** A store that can be read, but cannot tell of its changes. `Data` is whatever one reading gives. */
export interface RemoteStore<Data> {
  /** The provider's name. */
  readonly name: string;
  /** What is read, such as a URL. It starts each error's message, so it must hold no credentials. */
  readonly place: string;
  /** The provider's options beside `timeout` and `interval`. With this list, any other gets an advisory. */
  readonly optionNames?: readonly string[];
  /** What those options may be. One of another type gets an advisory. */
  readonly optionTypes?: Readonly<Record<string, readonly OptionType[]>>;
  /** How often `fetch` is called again after a `TransientError`. The default is 2. */
  readonly retries?: number;
  /**
   * Reads the store, until `signal` aborts. A poll passes what the one before it got, for a conditional request.
   * The message of what it throws follows `place`, so it starts with a verb.
   */
  fetch(signal: AbortSignal, previous?: Data): Promise<Data>;
  /** Text that differs whenever the values do. It is only compared, and never shown. */
  fingerprint(data: Data): string;
  /** Whether a reading is empty or absent. A reload takes such a reading only if it is still so half a second later. */
  isBlank?(data: Data): boolean;
  /** Turns a load's reading into sources, of which the first wins. */
  sources(data: Data, context: ReadContext): Source | readonly Source[] | PromiseLike<Source | readonly Source[]>;
}
