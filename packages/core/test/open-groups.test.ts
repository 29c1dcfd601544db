import { field, group, object, reveal, variant } from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { json } from '@cfgstack/json';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { issuesOf, load, managerOf, SEEDED, vars, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';

const nested = (values, prefix?) => env({ nesting: '__', values, prefix });
const file = (text) => yaml({ text, file: 'a.yaml' });
const MAIL = { mail: group({ host: field.string({ default: 'h' }) }, { open: true }) };

function mailOf(...providers) {
  expect(warningsOf(MAIL, ...providers)).toEqual([]);
  const { host, ...others } = load(MAIL, ...providers).mail;
  return others;
}

describe('files', () => {
  test("keep their keys and their format's types", () => {
    const text =
      "mail: { accessKeyId: x, a_b: 1, aB: '1', bootstrap.servers: [a], none: null, empty: '', map: {}, bare: }";
    expect(mailOf(file(text))).toStrictEqual({
      accessKeyId: 'x',
      a_b: 1,
      aB: '1',
      'bootstrap.servers': ['a'],
      none: null,
      empty: '',
      map: {},
    });
  });

  test('merge key by key at any depth, and a list or a single value replaces what is below', () => {
    const leaf = fc.oneof(
      fc.integer(),
      fc.boolean(),
      fc.constantFrom('a', '', '1', null),
      fc.array(fc.nat(), { maxLength: 2 }),
    );
    const { map } = fc.letrec((tie) => ({
      map: fc.dictionary(fc.constantFrom('a', 'b', 'c'), fc.oneof({ maxDepth: 3 }, leaf, tie('map')), {
        noNullPrototype: true,
      }),
    }));
    const isMap = (value) => value !== null && typeof value === 'object' && !Array.isArray(value);
    const merged = (low, high) =>
      isMap(low) && isMap(high)
        ? { ...low, ...Object.fromEntries(Object.entries(high).map(([key, value]) => [key, merged(low[key], value)])) }
        : high;
    fc.assert(
      fc.property(fc.array(map, { minLength: 1, maxLength: 4 }), (layers) => {
        const files = json(layers.map((mail) => ({ text: JSON.stringify({ mail }) })));
        expect(mailOf(files)).toStrictEqual(layers.reduce(merged));
      }),
      SEEDED,
    );
  });

  test('lead into it by a dotted key', () => {
    expect(mailOf(file('mail.auth.user: tom'))).toEqual({ auth: { user: 'tom' } });
  });

  test('cannot set a prototype, or nest without end', () => {
    const text = '{"mail": {"__proto__": {"a": 1}, "constructor": 1}}';
    expect(load(MAIL, json({ text })).mail).toStrictEqual({ host: 'h', constructor: 1 });
    expect(warningsOf(MAIL, json({ text }))).toMatchObject([{ code: 'unknown', path: 'mail.__proto__' }]);
    const circle = {};
    circle.self = circle;
    expect(issuesOf(MAIL, object({ mail: circle }))[0].message).toMatch(/nested deeper/);
  });
});

describe('variables under nesting', () => {
  const BASE = file(
    "mail: { port: 25, pool: true, code: '1', hosts: [a], ports: [1], tls: { ca: x }, accessKeyId: old, a.b: 1 }",
  );

  test.each([
    ['MAIL__ACCESS_KEY_ID', 'new', { accessKeyId: 'new' }],
    ['mail__accesskeyid', 'new', { accessKeyId: 'new' }],
    ['MAIL__KEY_PREFIX', '007', { keyPrefix: '007' }],
    ['mail__ignoreTLS', 'false', { ignoreTLS: false }],
    ['mail__ssl_mode', 'yes', { ssl_mode: 'yes' }],
    ['MAIL__a.b', '2', { 'a.b': 2 }],
    ['MAIL__PORT', '587', { port: 587 }],
    ['MAIL__PORT', '', { port: 25 }],
    ['MAIL__POOL', 'no', { pool: false }],
    ['MAIL__CODE', 'true', { code: 'true' }],
    ['MAIL__HOSTS', 'b,c', { hosts: ['b', 'c'] }],
    ['MAIL__HOSTS', '[1]', { hosts: [1] }],
    ['MAIL__HOSTS__1', 'b', { hosts: ['a', 'b'] }],
    ['MAIL__PORTS', '2,3', { ports: [2, 3] }],
    ['MAIL__TLS__MIN__VERSION', '1.2', { tls: { ca: 'x', min: { version: '1.2' } } }],
    ['MAIL__TLS', '{"key":1}', { tls: { ca: 'x', key: 1 } }],
    ['MAIL__TLS', 'false', { tls: false }],
    ['MAIL__POOL__MAX', '5', { pool: { max: '5' } }],
  ])('%s=%s', (name, text, expected) => {
    expect(mailOf(nested({ [name]: text }), BASE)).toStrictEqual({ ...mailOf(BASE), ...expected });
  });

  test.each([
    ['MAIL__PORT', 'mail.port'],
    ['MAIL__POOL', 'mail.pool'],
    ['MAIL__TLS', 'mail.tls'],
  ])('%s refuses text that is not of the type that it replaces', (key, path) => {
    expect(issuesOf(MAIL, nested({ [key]: 'many' }), BASE)).toMatchObject([{ code: 'invalid', path, key }]);
  });

  test('are not unknown under a prefix, and leave declared members their own', () => {
    const values = { APP_MAIL__HOST: 'a', APP__mail__user: 'b', APP_MAILER__X: 'c' };
    expect(load(MAIL, nested(values, 'APP'))).toEqual({ mail: { host: 'a', user: 'b' } });
    expect(warningsOf(MAIL, nested(values, 'APP'))).toMatchObject([{ key: 'APP_MAILER__X' }]);
  });

  test('reach the root only under a prefix', () => {
    const root = group(
      { port: field.port({ default: 1 }), hosts: field.list(field.string(), { env: 'H', default: [] }) },
      { open: true },
    );
    const base = file('path: /srv');
    expect(load(root, nested({ PATH: '/bin', A__B: '1' }), base)).toEqual({ port: 1, hosts: [], path: '/srv' });
    expect(load(root, nested({ HOME: '/', APP_PATH: '/x', APP_A__B: '1', APP_H__0: 'a' }, 'APP'), base)).toEqual({
      port: 1,
      hosts: ['a'],
      path: '/x',
      a: { b: '1' },
    });
  });
});

test('without nesting, a variable sets no undeclared key, and an advisory says so', () => {
  const providers = [vars({ MAIL_PORT: '1', MAIL_HOST: 'a' }), file('mail: { port: 25 }')];
  expect(load(MAIL, ...providers)).toEqual({ mail: { host: 'a', port: 25 } });
  expect(warningsOf(MAIL, ...providers)).toMatchObject([
    { advisory: true, key: 'MAIL_PORT', message: expect.stringContaining('nesting') },
  ]);
});

test('explain gives each key its address and what it shadows, and hides credentials', () => {
  const base = file('mail:\n  port: 25\n  auth: { user: tom, pass: swordfish }\n  credentials: { id: swordfish }');
  const { fields } = managerOf(nested({ mail__auth__pass: 'marlin', MAIL__PORT: '1' }), base).explain(MAIL);
  expect(fields.slice(1)).toMatchObject([
    { path: 'mail.port', value: '1', key: 'MAIL__PORT', shadowed: [{ value: '25', file: 'a.yaml', line: 2 }] },
    { path: 'mail.auth.user', value: 'tom', line: 3 },
    { path: 'mail.auth.pass', value: '[redacted]', key: 'mail__auth__pass', shadowed: [{ value: '[redacted]' }] },
    { path: 'mail.credentials.id', value: '[redacted]' },
  ]);
});

test('it may be optional, secret, an item or a variant', () => {
  const open = (options?) => group({}, { open: true, ...options });
  const schema = {
    unset: open({ optional: true }),
    hidden: open({ optional: true, secret: true }),
    caches: field.record(open()),
    jobs: field.list(open()),
    store: variant('kind', { disk: {}, s3: { size: field.int() } }, { open: true }),
  };
  const providers = [
    nested({ HIDDEN__A: 'x', CACHES__REDIS__TTL: '5', CACHES__MEM__MAX: '1', JOBS__0__AT: 'noon', STORE__ROOT: '/' }),
    file('caches: { redis: { ttl: 1 } }\nstore: { kind: disk, size: big }'),
  ];
  expect(reveal(load(schema, ...providers))).toStrictEqual({
    unset: undefined,
    hidden: { a: 'x' },
    caches: { redis: { ttl: 5 }, mem: { max: '1' } },
    jobs: [{ at: 'noon' }],
    store: { kind: 'disk', size: 'big', root: '/' },
  });
  expect(warningsOf(schema, ...providers)).toEqual([]);
});

test('only a public one gives its keys to a load of the public fields', () => {
  const schema = {
    outer: { theme: group({}, { open: true, public: true }) },
    mail: group({ host: field.string({ public: true }) }, { open: true }),
  };
  const manager = managerOf(file('outer: { theme: { a: { b: 1 } } }\nmail: { host: h, user: tom }'));
  expect(manager.load(schema, { only: (each) => each.public === true })).toStrictEqual({
    outer: { theme: { a: { b: 1 } } },
    mail: { host: 'h' },
  });
});
