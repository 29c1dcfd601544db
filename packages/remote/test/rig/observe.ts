import { ConfigError, field } from '@cfgstack/core';
import { managerOf, PATIENCE } from 'test-support';
import { expect, vi } from 'vitest';

/** The default would hide a failure that counted as "no value". */
export const LEVEL = { level: field.string({ default: 'default' }) };

export const eventually = (check) => vi.waitFor(check, { timeout: PATIENCE, interval: 20 });

export const levelOf = async (provider) => (await managerOf(provider).loadAsync(LEVEL)).level;

/** The error of a load that must fail with one `source` issue. */
export async function sourceError(provider) {
  const error = await levelOf(provider).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConfigError);
  expect(error.issues).toMatchObject([{ code: 'source', provider: provider.name }]);
  return error;
}

/** The message of that issue. */
export const failureOf = async (provider) => (await sourceError(provider)).issues[0].message;
