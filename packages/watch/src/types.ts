/** What a reload did. The lists hold dotted paths, such as `servers.1.port`, and never values. */
export interface ConfigChange<Config> {
  readonly current: Config;
  readonly previous: Config;
  /** Where `current` differs from `previous`. */
  readonly changed: readonly string[];
  /** Where the providers now differ from `current`, because of a pin. A path stays listed for as long as that holds. */
  readonly restartRequired: readonly string[];
}

/** How a reload ended. */
export type ReloadResult<Config> =
  (ConfigChange<Config> & { readonly ok: true }) | { readonly ok: false; readonly error: Error };

/** The options of `watch`. */
export interface WatchOptions<Config> {
  /** Called when the providers' values have changed. What it throws or rejects with goes to `onError`. */
  readonly onChange?: (change: ConfigChange<Config>) => unknown;
  /** Gets the `ConfigError` of a failed reload, and any failure of a provider's watch. The default prints to stderr. */
  readonly onError?: (error: Error) => unknown;
  /** Also reloads every so many milliseconds, for providers that cannot watch. */
  readonly interval?: number;
  /** Also reloads on these signals, such as `['SIGHUP']`. */
  readonly signals?: readonly `SIG${string}`[];
  /**
   * How many milliseconds the providers have to answer, in each load. `Infinity` is no limit.
   * Without it the first load has no limit, and a reload has 30 seconds.
   */
  readonly timeout?: number;
  /** Closes the watch when it aborts. During the first load, it makes `watch` reject as it would `loadAsync`. */
  readonly signal?: AbortSignal;
}

/** A configuration that follows its providers. */
export interface LiveConfig<Config> {
  /** The last good configuration, frozen. A reload replaces it, so read it anew for each piece of work. */
  readonly current: Config;
  /** Reloads now, and calls the listeners as any reload does. It never rejects. */
  reload(): Promise<ReloadResult<Config>>;
  /** Stops watching, so that the process can exit. No reload takes effect afterwards. */
  close(): Promise<void>;
}

/** How a watch is doing, for a health check. */
export interface WatchStatus {
  /** When a load last succeeded, whether or not a value had changed. */
  readonly loadedAt: Date;
  /** The last failure of a load or of a provider's watch, until a later load succeeds. */
  readonly error: Error | undefined;
  /** `current` may be out of date: there is an `error`, or a provider has told of a change that is not loaded yet. */
  readonly behind: boolean;
  /** Since when it has been behind. Each change makes it so for a moment, so a health check should allow some time. */
  readonly behindSince: Date | undefined;
  /** Where the providers differ from `current` because of a pin. That alone does not make it `behind`. */
  readonly restartRequired: readonly string[];
}

/** What `watch` gives: a live configuration that also tells how it is doing. */
export interface WatchedConfig<Config> extends LiveConfig<Config> {
  /** The state at this moment. Read it anew for each health check. */
  readonly status: WatchStatus;
}
