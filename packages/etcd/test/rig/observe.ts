import { etcd } from '@cfgstack/etcd';
import { PATIENCE } from 'test-support';
import { expect, onTestFinished } from 'vitest';
import { eventually, levelOf } from '../../../remote/test/rig/observe.js';

export * from '../../../remote/test/rig/observe.js';

/** Reads `/app`. Unless a test asks for a heartbeat, only the stream or a broken connection can bring news. */
export const providerAt = ({ url }, options) =>
  etcd({ endpoints: url, prefix: '/app', timeout: PATIENCE, heartbeat: 3_600_000, ...options });

/** Watches as a program would: each change starts a load, after the one before. */
export function follow(provider, load = () => levelOf(provider)) {
  let loads = Promise.resolve();
  const seen = {
    level: undefined,
    changes: 0,
    errors: [],
    failedLoads: 0,
    reaches: (level) => eventually(() => expect(seen.level).toBe(level)),
  };
  const reload = async () => {
    try {
      seen.level = await load();
    } catch {
      seen.failedLoads++;
    }
  };
  seen.stop = provider.watch(
    () => {
      seen.changes++;
      loads = loads.then(reload);
    },
    (error) => seen.errors.push(error),
  );
  onTestFinished(seen.stop);
  return seen;
}
