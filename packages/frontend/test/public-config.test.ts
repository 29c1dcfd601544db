import { createManager, field, group, object, SchemaError, Secret, variant } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { publicConfig, publicConfigAsync } from '@cfgstack/frontend';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { managerOf, printed, refused, SEEDED, vars } from 'test-support';
import { describe, expect, test } from 'vitest';

const PUBLIC = { public: true };
const schema = {
  pageSize: field.int({ public: true, default: 20, max: 100 }),
  features: group({ search: field.boolean(), banner: field.string({ optional: true }) }, PUBLIC),
  api: { url: field.string(PUBLIC), token: field.string({ secret: true }), retries: field.int({ default: 3 }) },
  db: { port: field.port() },
};
const VALUES = { FEATURES_SEARCH: 'yes', API_URL: 'https://api.example.com' };
const EXPECTED = { pageSize: 20, features: { search: true }, api: { url: 'https://api.example.com' } };

/** The public form of what a transform gives. */
const publish = (value) =>
  publicConfig(managerOf(), { value: field.string({ public: true, default: 'x', transform: () => value }) }).value;

test('gives the public fields, while the others are missing, bad or set', () => {
  for (const others of [{}, { DB_PORT: 'none' }, { API_TOKEN: 'hunter2', DB_PORT: '1' }]) {
    expect(publicConfig(managerOf(vars({ ...VALUES, ...others })).strict(), schema)).toStrictEqual(EXPECTED);
  }
});

test("a file's private keys are not unknown", () => {
  const file = yaml({ text: 'db: { port: 1 }\napi: { token: hunter2 }' });
  expect(publicConfig(managerOf(vars(VALUES), file).strict(), schema)).toStrictEqual(EXPECTED);
});

test('a bad public value fails with its address', () => {
  const manager = managerOf(vars(VALUES), dotenv({ text: '\nPAGE_SIZE=500' }));
  expect(refused(() => publicConfig(manager, schema)).issues).toMatchObject([{ path: 'pageSize', line: 2 }]);
});

test('a schema with nothing public gives an empty object', () => {
  expect(publicConfig(managerOf(), { port: field.port({ default: 1 }) })).toStrictEqual({});
  expect(publicConfig(managerOf(), {})).toStrictEqual({});
});

test('a variant gives the public fields of its case', () => {
  const cases = { none: {}, stripe: { key: field.string(PUBLIC), signing: field.string({ secret: true }) } };
  const manager = managerOf(vars({ PAY_WITH: 'stripe', PAY_KEY: 'pk', PAY_SIGNING: 'hunter2' }));
  expect(publicConfig(manager, { pay: variant('with', cases) })).toStrictEqual({ pay: { key: 'pk' } });
});

describe('keeps from the browser', () => {
  test.each([
    ['a secret field', () => ({ a: field.string({ public: true, secret: true }) })],
    ['a secret in a public group', () => ({ a: group({ b: field.string({ secret: true }) }, PUBLIC) })],
    ['a public field in a secret group', () => ({ a: group({ b: field.string(PUBLIC) }, { secret: true }) })],
    ['a secret in a public list', () => ({ a: field.list({ b: field.string({ secret: true }) }, PUBLIC) })],
  ])('%s', (_, make) => {
    expect(() => publicConfig(managerOf(vars({ A: '[{"b":"x"}]', A_B: 'x' })), make())).toThrow(SchemaError);
  });

  test('a default that is computed from a secret', () => {
    const leaking = group(
      { token: field.string({ secret: true }), url: field.string(PUBLIC) },
      { defaults: { url: ({ token }) => `/?key=${token.reveal()}` } },
    );
    expect(() => publicConfig(managerOf(vars({ TOKEN: 'hunter2' })), leaking)).toThrow(/secret/);
  });

  test('the private members of a group whose transform would pass them on', () => {
    const api = group({ url: field.string(PUBLIC), key: field.string() }, { transform: (all) => ({ ...all }) });
    const manager = managerOf(vars({ API_URL: '/api', API_KEY: 'hunter2' }));
    expect(publicConfig(manager, { api })).toStrictEqual({ api: { url: '/api' } });
  });

  test('a Secret that a transform made', () => {
    expect(() => publish({ inner: new Secret('hunter2') })).toThrow('value.inner is public, but holds a Secret');
  });

  test('a password in a URL, and says where it was set', async () => {
    const manager = managerOf(yaml({ text: 'mirrors:\n  - https://a.example\n  - https://ops:hunter2@b.example' }));
    const mirrors = { mirrors: field.list(field.url(), PUBLIC) };
    const issues = [{ code: 'invalid', path: 'mirrors.1', provider: 'yaml', line: 3 }];
    const error = refused(() => publicConfig(manager, mirrors));
    expect(error.issues).toMatchObject(issues);
    expect(printed(error)).not.toContain('hunter2');
    await expect(publicConfigAsync(manager, mirrors)).rejects.toMatchObject({ issues });
  });

  test.each([
    'https://abc123@o1.ingest.example.com/2',
    'https://maps.example.com/tiles?token=pk.abc',
    'https://cdn.example.com:8443/package@1.0',
    'Password=required',
  ])('but not %s', (text) => {
    expect(publish(text)).toBe(text);
  });

  test('every field, if a wrapped manager loads them all', async () => {
    const inner = managerOf(object({ key: 'hunter2' }));
    const wrapper = { load: (all) => inner.load(all), loadAsync: (all) => inner.loadAsync(all) };
    expect(() => publicConfig(wrapper, { key: field.string() })).toThrow(/ignored the option "only"/);
    await expect(publicConfigAsync(wrapper, { key: field.string() })).rejects.toThrow(/ignored the option "only"/);
  });
});

describe('as JSON data', () => {
  test('has URLs, bigints and maps in a form that loses nothing', () => {
    const text = 'url: https://example.com/a\nid: 9007199254740993\nsizes: { 10: a, 2: b }\nnone: null';
    const fields = {
      url: field.url(),
      id: field.bigint(),
      sizes: field.map(field.string()),
      none: field.int({ nullable: true }),
    };
    expect(publicConfig(managerOf(yaml({ text })), group(fields, PUBLIC))).toStrictEqual({
      url: 'https://example.com/a',
      id: '9007199254740993',
      sizes: [
        ['10', 'a'],
        ['2', 'b'],
      ],
      none: null,
    });
    expect(publish([new Date(0), new Set([1n])])).toStrictEqual(['1970-01-01T00:00:00.000Z', ['1']]);
  });

  const circle = {};
  circle.self = circle;

  test.each([
    [/a/, 'value is public, but is an instance of RegExp'],
    [{ bytes: new Uint8Array(1) }, 'value.bytes is public, but is an instance of Uint8Array'],
    [[1, Number.NaN], 'value.1 is public, but is NaN'],
    [[undefined], 'value.0 is public, but is undefined'],
    [new Map([['a', () => {}]]), 'value.a is public, but is a function'],
    [circle, 'value.self is public, but is an object that contains itself'],
  ])('refuses what JSON would change: %#', (value, message) => {
    expect(() => publish(value)).toThrow(message);
  });

  test('any JSON value stays as it is, and is frozen', () => {
    const isFrozen = (value) =>
      Object.isFrozen(value) && (typeof value !== 'object' || Object.values(value ?? {}).every(isFrozen));
    fc.assert(
      fc.property(fc.json(), (text) => {
        const result = publish([JSON.parse(text)]);
        expect(JSON.stringify(result)).toBe(JSON.stringify([JSON.parse(text)]));
        expect(isFrozen(result)).toBe(true);
      }),
      SEEDED,
    );
    expect(Object.keys(publish(JSON.parse('{"__proto__":{"a":1}}')))).toEqual(['__proto__']);
  });
});

test('publicConfigAsync reads asynchronous providers, and can be stopped', async () => {
  const slow = { name: 'slow', read: async () => new Map(Object.entries(VALUES)) };
  expect(await publicConfigAsync(managerOf(slow), schema)).toStrictEqual(EXPECTED);

  const silent = createManager().addValueProviders({ name: 'silent', read: () => new Promise(() => {}) });
  await expect(publicConfigAsync(silent, schema, { timeout: 1 })).rejects.toMatchObject({
    issues: [{ code: 'source', provider: 'silent' }],
  });
});
