import { expect, test } from 'vitest';
import { folder } from './bin.js';

const project = (schema, calls = '.addValueProviders(env())', files = {}) =>
  folder({
    'cfgstack.config.mjs': `
      import * as full from '@cfgstack/core';
      import { createManager, field } from '@cfgstack/core/mini';
      import { env } from '@cfgstack/env/mini';
      export const schema = ${schema};
      export const manager = createManager()${calls};`,
    ...files,
  });

test("a tiny manager's module gets the advisories and hints of the full one", () => {
  const { run } = project('{ name: field.string() }', ".addValueProviders(env({ prefix: 'APP' }))");
  expect(run('check', { APP_NAME: 'shop' }).status).toBe(0);
  expect(run('check --pedantic', { APP_NAME: '"shop"' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('quotes'),
  });
  expect(run('check', { APP_NAEM: 'shop' }).stderr).toContain('APP_NAEM');
});

test('its parsers, key tag and defaults hold for explain, run and docs', () => {
  const { run } = project(
    "{ size: field.int({ tags: { old: 'POOL' } }), port: field.port({ default: 80 }) }",
    `.addValueProviders(env()).useDefaults().useCustomKeyTag('old')
      .addParserProviders({ get: ({ type }) => (type === 'int' ? (text) => text.length : undefined) })`,
  );
  expect(run('explain', { POOL: 'abc' }).stdout).toMatch(/size +abc +env POOL\nport +80 +default/);
  expect(run('run -- printenv PORT', { POOL: 'abc' }).stdout).toBe('80\n');
  expect(run('docs').stdout).toContain('POOL');
});

test.each([
  ['a schema', ['{ pools: full.field.record(field.int(), { optional: true }) }'], 'check', {}],
  ['a provider', ['{ a: field.int() }', '.addValueProviders(full.object({ a: 1 }))'], 'check', {}],
  ['an async provider', ['{}', ".addValueProviders({ name: 'slow', read: async () => new Map() })"], 'check', {}],
  ['a variable', ['{ hosts: field.list(field.string()) }'], 'check', { HOSTS_0: 'a' }],
  [
    'a line of -e',
    ['{ hosts: field.list(field.string()) }', undefined, { 'a.env': 'HOSTS_0=a' }],
    'check -e a.env',
    {},
  ],
])('%s that the shipped manager would refuse is not called valid', (_, parts, line, variables) => {
  const { status, stdout, stderr } = project(...parts).run(line, variables);
  expect(stdout + stderr).toContain('needs the full manager');
  expect(status).toBeGreaterThan(0);
});
