import { type ReadContext, type ValueProvider, warnOfMistypedOptions, warnOfUnknownOptions } from '@cfgstack/core';
import { Cooldown } from './cooldown.js';
import { checkMilliseconds, sleep } from './delays.js';
import { Poller } from './poller.js';
import { withRetries } from './retry.js';
import type { PollingOptions, RemoteStore } from './types.js';

/** As long as a local file must stay empty or absent. */
const BLANK_GRACE_MS = 500;

/**
 * Makes a provider of a store that has to be asked. Time limits, retries and watching by polls come with it.
 * The options are checked at first use, since docs are generated where no address or password is set.
 */
export function pollingProvider<Data>(store: RemoteStore<Data>, options: PollingOptions = {}): ValueProvider {
  const { name, place, optionNames, optionTypes = {}, retries = 2 } = store;
  const { timeout = 20_000, interval = 60_000 } = options;
  const pollers = new Set<Poller<Data>>();
  const cooldown = new Cooldown();
  let wasBlank = false;

  function checkOptions(): void {
    checkMilliseconds('timeout', timeout);
    if (interval !== false) checkMilliseconds('interval', interval);
    if (!Number.isInteger(retries) || retries < 0) throw new Error('the retries option must be 0 or a whole number');
  }

  async function fetchData(isRoutine: boolean, signal?: AbortSignal, previous?: Data): Promise<Data> {
    const limits = { timeout, retries, signal, cooldown, isRoutine };
    try {
      return await withRetries((limited) => store.fetch(limited, previous), limits);
    } catch (error) {
      signal?.throwIfAborted();
      const { message, cause } = error instanceof Error ? error : new Error(`${error}`);
      throw new Error(`${place} ${message}`, cause === undefined ? undefined : { cause });
    }
  }

  /** A writer may empty or remove what it is about to write, which must not reset a running program to its defaults. */
  async function fetchSteadily({ reloading = false, signal }: ReadContext): Promise<Data> {
    let data = await fetchData(reloading, signal);
    if (reloading && !wasBlank && store.isBlank?.(data)) {
      await sleep(BLANK_GRACE_MS, signal);
      data = await fetchData(reloading, signal);
    }
    wasBlank = store.isBlank?.(data) ?? false;
    return data;
  }

  async function load(context: ReadContext): Promise<Data> {
    const records = [...pollers].map(({ loaded }) => loaded);
    let fingerprint: string | undefined;
    try {
      const data = await fetchSteadily(context);
      if (records.length > 0) fingerprint = store.fingerprint(data);
      return data;
    } finally {
      for (const loaded of records) loaded.add(fingerprint);
    }
  }

  const provider: ValueProvider = {
    name,
    async read(context) {
      if (optionNames) warnOfUnknownOptions(context, options, [...optionNames, 'timeout', 'interval']);
      warnOfMistypedOptions(context, options, optionTypes);
      checkOptions();
      return store.sources(await load(context), context);
    },
  };
  if (interval === false) return provider;

  return {
    ...provider,
    watch(onChange, onError) {
      try {
        checkOptions();
      } catch (error) {
        onError(new Error(`${name} cannot be watched: ${(error as Error).message}`));
        return () => {};
      }
      const fingerprint = (data: Data): string => store.fingerprint(data);
      const fetch = (signal: AbortSignal, previous?: Data): Promise<Data> => fetchData(true, signal, previous);
      const poller = new Poller<Data>({ name, interval, fetch, fingerprint, onChange, onError });
      pollers.add(poller);
      return () => {
        pollers.delete(poller);
        poller.stop();
      };
    },
  };
}
