import { field } from '@cfgstack/core';
import { createDefaultManager, env } from '@cfgstack/env';
import { load } from 'test-support';
import { expect, test, vi } from 'vitest';

test('the default manager reads the real environment at each load, and never writes to it', () => {
  const schema = { cfgstackTestPort: field.port({ default: 1 }) };
  const manager = createDefaultManager();
  const before = { ...process.env };
  expect(manager.load(schema).cfgstackTestPort).toBe(1);
  expect({ ...process.env }).toEqual(before);
  vi.stubEnv('CFGSTACK_TEST_PORT', '2');
  expect(manager.load(schema).cfgstackTestPort).toBe(2);
});

test('values stand in for the environment, and need not be text', () => {
  vi.stubEnv('HIDDEN', '1');
  const schema = { dev: field.boolean(), n: field.int(), j: field.json(), hidden: field.int({ optional: true }) };
  expect(load(schema, env({ values: { DEV: false, N: 0, J: { a: 1 } } }))).toEqual({ dev: false, n: 0, j: { a: 1 } });
});

test('a value may be a list, as an edge runtime gives it', () => {
  const schema = { hosts: field.list({ name: field.string() }) };
  expect(load(schema, env({ values: { HOSTS: [{ name: 'a' }], HOSTS_1_NAME: 'b' } })).hosts).toEqual([
    { name: 'a' },
    { name: 'b' },
  ]);
});
