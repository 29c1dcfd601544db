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
  /** Gets the `ConfigError` of a bad edit, and any failure of a provider's watch. The default prints to stderr. */
  readonly onError?: (error: Error) => unknown;
  /** Also reloads every so many milliseconds, for providers that cannot watch. */
  readonly interval?: number;
  /** Also reloads on these signals, such as `['SIGHUP']`. */
  readonly signals?: readonly `SIG${string}`[];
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
