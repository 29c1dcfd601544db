import { field, group, object } from '@cfgstack/core';
import { issuesOf, load, managerOf, refused, vars } from 'test-support';
import { expect, test, vi } from 'vitest';

const tls = { tls: group({ cert: field.string(), port: field.port({ default: 443 }) }, { optional: true }) };

test('an optional group is undefined until a provider sets one of its fields', () => {
  expect(load(tls, object({ tls: {} }), vars({ TLS_CERT: '' }))).toEqual({ tls: undefined });
  expect(load(tls, vars({ TLS_CERT: 'c' }))).toEqual({ tls: { cert: 'c', port: 443 } });
  expect(issuesOf(tls, vars({ TLS_PORT: '1' }))).toMatchObject([{ code: 'missing', path: 'tls.cert' }]);
});

test('a mistake in a group that is off still counts', () => {
  expect(
    refused(() =>
      managerOf(object({ tls: { cret: 'c' } }))
        .strict()
        .load(tls),
    ).issues,
  ).toMatchObject([{ code: 'unknown' }]);
  expect(issuesOf(tls, object({ tls: true }))[0]).toMatchObject({ code: 'invalid', path: 'tls' });
});

test('validate sees the whole group, once its fields have parsed', () => {
  const validate = vi.fn(({ low, high }) => (low > high ? 'low is above high' : undefined));
  const schema = { range: group({ low: field.int(), high: field.int() }, { validate }) };
  expect(issuesOf(schema, vars({ RANGE_LOW: 'x', RANGE_HIGH: '1' }))).toHaveLength(1);
  expect(validate).not.toHaveBeenCalled();
  expect(issuesOf(schema, vars({ RANGE_LOW: '2', RANGE_HIGH: '1' }))).toMatchObject([
    { path: 'range', message: 'low is above high' },
  ]);
});

test('transform maps a checked value, once, and is spared an absent one', () => {
  const transform = vi.fn((n) => n * 2);
  const schema = group(
    { n: field.int({ max: 5, transform, default: 1 }), absent: field.int({ optional: true, transform }) },
    { transform: (config) => ({ ...config, next: config.n + 1 }) },
  );
  expect(load(schema, vars({ N: '5' }))).toEqual({ n: 10, next: 11 });
  expect(transform).toHaveBeenCalledOnce();
});

test('what validate or transform throws is an issue', () => {
  const fail = () => {
    throw new Error('is odd');
  };
  const schema = { a: field.int({ validate: fail }), b: field.int({ transform: fail }) };
  expect(issuesOf(schema, vars({ A: '1', B: '3' })).map(({ message }) => message)).toEqual([
    '"1" is odd',
    '"3" is odd',
  ]);
});

test('a default is validated only when it is taken', () => {
  const schema = { n: field.int({ default: 1, validate: (n) => (n % 2 ? 'is odd' : undefined) }) };
  expect(load(schema, vars({ N: '2' })).n).toBe(2);
  expect(issuesOf(schema)).toMatchObject([{ code: 'invalid', provider: 'default' }]);
});
