import { type ValueProvider, warnOfUnknownOptions } from '@cfgstack/core';
import { checkMilliseconds } from './delays.js';
import { Poller } from './poller.js';
import { withRetries } from './retry.js';
import type { PollingOptions, RemoteStore } from './types.js';

/**
 * Makes a provider of a store that has to be asked. Time limits, retries and watching by polls come with it.
 * The options are checked at first use, since docs are generated where no address or password is set.
 */
export function pollingProvider<Data>(store: RemoteStore<Data>, options: PollingOptions = {}): ValueProvider {
  const { name, place, optionNames, retries = 2 } = store;
  const { timeout = 20_000, interval = 60_000 } = options;
  const pollers = new Set<Poller<Data>>();

  function checkOptions(): void {
    checkMilliseconds('timeout', timeout);
    if (interval !== false) checkMilliseconds('interval', interval);
    if (!Number.isInteger(retries) || retries < 0) throw new Error('the retries option must be 0 or a whole number');
  }

  async function fetchData(signal?: AbortSignal, previous?: Data): Promise<Data> {
    try {
      return await withRetries((limited) => store.fetch(limited, previous), { timeout, retries, signal });
    } catch (error) {
      signal?.throwIfAborted();
      const { message, cause } = error instanceof Error ? error : new Error(`${error}`);
      throw new Error(`${place} ${message}`, cause === undefined ? undefined : { cause });
    }
  }

  async function load(signal?: AbortSignal): Promise<Data> {
    const records = [...pollers].map(({ loaded }) => loaded);
    let fingerprint: string | undefined;
    try {
      const data = await fetchData(signal);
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
      checkOptions();
      return store.sources(await load(context.signal), context);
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
      const poller = new Poller<Data>({ name, interval, fetch: fetchData, fingerprint, onChange, onError });
      pollers.add(poller);
      return () => {
        pollers.delete(poller);
        poller.stop();
      };
    },
  };
}
