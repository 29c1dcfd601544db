import { ConfigError, field } from '@cfgstack/core';
import { etcd } from '@cfgstack/etcd';
import { managerOf } from 'test-support';
import { expect, onTestFinished, vi } from 'vitest';

/** The default would hide a failure that counted as "no value". */
export const LEVEL = { level: field.string({ default: 'default' }) };

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

/** Reads `/app`, with time to spare on a busy machine. */
export const providerAt = ({ url }, options) => etcd({ endpoints: url, prefix: '/app', timeout: 20_000, ...options });

export const levelOf = async (provider) => (await managerOf(provider).loadAsync(LEVEL)).level;

/** The error of a load that must fail with one `source` issue. */
export async function sourceError(provider) {
  const error = await levelOf(provider).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConfigError);
  expect(error.issues).toMatchObject([{ code: 'source', provider: 'etcd' }]);
  return error;
}

/** Watches as a program would: each change starts a load, after the one before. */
export function follow(provider) {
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
      seen.level = await levelOf(provider);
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
