import { extend, field, group, variant } from '@cfgstack/core';
import { issuesOf, load, vars } from 'test-support';
import { expect, test } from 'vitest';

const base = group(
  { host: field.string(), url: field.string() },
  {
    prefix: 'PG',
    optional: true,
    defaults: { url: (c) => `pg://${c.host}` },
    rules: [(c) => (c.host === 'x' ? 'first' : undefined)],
  },
);

test('extend adds and replaces members, and keeps the options', () => {
  const db = extend(
    base,
    { host: field.string({ default: 'h' }), pool: field.int(), max: field.int() },
    { defaults: { max: (c) => c.pool } },
  );
  expect(load({ db }).db).toBeUndefined();
  expect(load({ db }, vars({ PG_POOL: '2' })).db).toEqual({ host: 'h', url: 'pg://h', pool: 2, max: 2 });
});

test('the rules of all three run', () => {
  const db = extend(base, group({}, { rules: [() => 'second'] }), { rules: [() => 'third'] });
  expect(issuesOf({ db }, vars({ PG_HOST: 'x' })).map(({ message }) => message)).toEqual(['first', 'second', 'third']);
});

test('what it could not keep is refused', () => {
  expect(() => extend(group({}, { transform: String }), {})).toThrow(/transform/);
  expect(() => extend({}, base)).toThrow(/lose the option prefix/);
  expect(() => extend(variant('t', { a: {} }), {})).toThrow(/takes groups/);
});
