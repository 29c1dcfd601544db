import * as full from '@cfgstack/core';
import { ConfigError, createManager, field, group, reveal, SchemaError, Secret } from '@cfgstack/core/mini';
import { createDefaultManager, env } from '@cfgstack/env/mini';
import { printed, refused } from 'test-support';
import { describe, expect, test, vi } from 'vitest';

const NEEDS_FULL = /needs the full manager; import createManager from @cfgstack\/core/;

const managerOf = (values, ...others) =>
  createManager()
    .useDefaults()
    .addValueProviders(env({ values }), ...others);
const issuesOf = (schema, values, ...others) => refused(() => managerOf(values, ...others).load(schema)).issues;
const flat = (name, values) => ({ name, read: () => new Map(Object.entries(values)) });

describe('the builder', () => {
  const schema = { db: { maxConns: field.int({ default: 5, tags: { old: 'POOL' } }) } };
  const [one, two] = [flat('one', { DB_MAX_CONNS: '1', POOL: '11' }), flat('two', { DB_MAX_CONNS: '2' })];
  const maxConns = (manager) => manager.load(schema).db.maxConns;

  test('takes the first provider that has a value', () => {
    const empty = flat('empty', { DB_MAX_CONNS: '' });
    expect(maxConns(createManager().addValueProviders(empty, one, two))).toBe(1);
    expect(maxConns(createManager().addValueProviders(one).prependValueProviders(two))).toBe(2);
  });

  test('uses defaults only when told to, and then only those under forceDefaults', () => {
    expect(() => maxConns(createManager())).toThrow('call useDefaults()');
    expect(maxConns(createManager().useDefaults())).toBe(5);
    expect(maxConns(createManager().addValueProviders(one).forceDefaults())).toBe(5);
  });

  test('names fields by a tag, and leaves the manager that it came from as it was', () => {
    const manager = createManager().addValueProviders(one);
    expect([maxConns(manager), maxConns(manager.useCustomKeyTag('old')), maxConns(manager)]).toEqual([1, 11, 1]);
  });

  test('asks a ParserProvider before the parser of the field', () => {
    const hex = { get: ({ type }) => (type === 'int' ? (text) => Number.parseInt(text, 16) : undefined) };
    expect(maxConns(managerOf({ DB_MAX_CONNS: 'ff' }).addParserProviders(hex))).toBe(255);
  });
});

test('reads the real environment anew at each load, into a frozen result', () => {
  const schema = { tiny: { hosts: field.list(field.string()), token: field.string({ secret: true }) } };
  vi.stubEnv('TINY_TOKEN', 'hunter2');
  for (const hosts of [['a', 'b'], ['c']]) {
    vi.stubEnv('TINY_HOSTS', hosts.join());
    const config = createDefaultManager().load(schema);
    expect(reveal(config)).toEqual({ tiny: { hosts, token: 'hunter2' } });
    expect([config, config.tiny, config.tiny.hosts].every(Object.isFrozen)).toBe(true);
    expect(config.tiny.token).toBeInstanceOf(Secret);
  }
});

describe('the error', () => {
  test('has every problem with its address', () => {
    const file = {
      name: 'file',
      read: () => ({ file: 'a.env', get: (name) => ({ PORTS: '1,x' })[name], locate: () => ({ line: 7 }) }),
    };
    const schema = { on: field.boolean(), ports: field.list(field.port()), name: field.string() };
    expect(issuesOf(schema, { ON: 'perhaps' }, file)).toMatchObject([
      { code: 'invalid', path: 'on', provider: 'env', key: 'ON' },
      { code: 'invalid', path: 'ports.1', provider: 'file', file: 'a.env', line: 7 },
      { code: 'missing', path: 'name', message: 'is missing; set NAME' },
    ]);
  });

  test('gives an empty item the address of its list', () => {
    expect(issuesOf({ hosts: field.list(field.string()) }, { HOSTS: 'a,,b' })).toMatchObject([
      { code: 'missing', path: 'hosts.1', provider: 'env', key: 'HOSTS' },
    ]);
  });

  test("quotes no value, even where a user's function or a provider does", () => {
    const quoting = (value) => {
      throw new Error(`cannot use ${JSON.stringify(value)}`);
    };
    const schema = {
      a: field.int(),
      b: field.enum(['x']),
      c: field.custom('own', { parse: quoting }),
      d: field.string({ validate: (text) => `${text} is taken` }),
      e: group({ f: field.string() }, { transform: quoting }),
    };
    const values = Object.fromEntries(['A', 'B', 'C', 'D', 'E_F'].map((name) => [name, 'canary-value']));
    const store = { name: 'store', read: () => quoting('postgres://app:canary-value@db/shop') };
    const error = refused(() => managerOf(values, store).load(schema));
    expect(error.issues.map(({ path }) => path)).toEqual(['', 'a', 'b', 'c', 'd', 'e']);
    expect(printed(error)).not.toContain('canary');
  });

  test('is of the classes of either entry', () => {
    const error = refused(() => createManager().load({ a: field.int() }));
    expect([error instanceof ConfigError, error instanceof full.ConfigError]).toEqual([true, true]);
  });

  test('is a SchemaError for a bad default, though a variable overrides it', () => {
    expect(() => managerOf({ PORT: '80' }).load({ port: field.port({ default: 70_000 }) })).toThrow(SchemaError);
  });
});

describe('refuses by name', () => {
  test.each([
    ['a is a json', full.field.json()],
    ['a is a record', full.field.record(field.int())],
    ['a is a map', full.field.map(field.int())],
    ['a is a variant', full.variant('kind', { disk: {} })],
    ['a has items with parts', field.list({ host: field.string() })],
    ['a has items with parts', field.list(field.list(field.int()))],
    ['a has deprecatedEnv', full.field.int({ deprecatedEnv: 'B' })],
    ['a has nullable', full.field.int({ nullable: true })],
    ['a has merge', full.field.list(field.int(), { merge: 'append' })],
    ['a has open', full.group({}, { open: true })],
    ['a has rules', full.group({}, { rules: [() => undefined] })],
    ['a has enabledBy', full.group({ on: field.boolean() }, { enabledBy: 'on' })],
  ])('a schema where %s', (words, a) => {
    const load = () => managerOf({}).load({ a });
    expect(load).toThrow(SchemaError);
    expect(load).toThrow(NEEDS_FULL);
    expect(load).toThrow(words.slice(2));
  });

  test('the option only of a load', () => {
    expect(() => managerOf({ A: '1' }).load({ a: field.int() }, { only: () => false })).toThrow(NEEDS_FULL);
  });

  test('an option that nobody has decided on', () => {
    expect(() => managerOf({ A: '1' }).load({ a: field.int({ addedLater: true }) })).toThrow(/addedLater/);
  });

  test.each([
    ['gives nested data', full.object({ a: 1 })],
    ['is async', { name: 'slow', read: () => Promise.reject(new Error('never seen')) }],
    ['has nesting', env({ nesting: '__' })],
    ['asks for docs', { name: 'help', read: (context) => context.doc() }],
  ])('a provider that %s', (words, provider) => {
    const [{ message }] = issuesOf({ a: field.int({ default: 2 }) }, {}, provider);
    expect(message).toContain(words);
    expect(message).toMatch(NEEDS_FULL);
  });

  test.each([
    ['HOSTS_0', 'b'],
    ['HOSTS_7', 'b'],
    ['DB', '{"name":"b"}'],
    ['DB', { name: 'b' }],
  ])('%s=%j, which the full manager would read', (key, value) => {
    const schema = {
      hosts: field.list(field.string(), { default: 'a' }),
      db: { name: field.string({ default: 'a' }) },
    };
    expect(issuesOf(schema, { [key]: value })).toMatchObject([{ key, message: expect.stringMatching(NEEDS_FULL) }]);
  });
});
