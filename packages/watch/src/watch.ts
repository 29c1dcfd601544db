import type { Infer, Manager, Schema } from '@cfgstack/core';
import { checkOptions } from './options.js';
import { Driver } from './reloading/driver.js';
import { listenersOf } from './reloading/listeners.js';
import { createLoader } from './reloading/loader.js';
import { subscribe } from './reloading/triggers.js';
import type { ReloadResult, WatchedConfig, WatchOptions } from './types.js';

/**
 * Loads a schema, and loads it again whenever a provider may have changed.
 * If the first load fails, it rejects as `loadAsync` does and leaves nothing open.
 */
export async function watch<S extends Schema>(
  manager: Manager,
  schema: S,
  options: WatchOptions<Infer<S>> = {},
): Promise<WatchedConfig<Infer<S>>> {
  checkOptions(options);
  const loader = createLoader(manager, schema, options);
  const driver = new Driver(loader, listenersOf(options as WatchOptions<unknown>));
  // Before the first load, so that no change falls between the two.
  const unsubscribe = subscribe(manager.providers, options, driver);

  function close(): void {
    options.signal?.removeEventListener('abort', close);
    unsubscribe();
    driver.close();
  }

  try {
    driver.open(await loader.loadFirst());
  } catch (error) {
    close();
    throw error;
  }
  if (options.signal?.aborted) close();
  else options.signal?.addEventListener('abort', close);

  return Object.freeze({
    get current() {
      return driver.current as Infer<S>;
    },
    get status() {
      return driver.status;
    },
    reload: () => driver.reload() as Promise<ReloadResult<Infer<S>>>,
    close: async () => close(),
  });
}
