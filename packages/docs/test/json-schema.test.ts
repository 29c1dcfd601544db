import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { field, group, object } from '@cfgstack/core';
import { jsonSchema } from '@cfgstack/docs';
import { json } from '@cfgstack/json';
import Ajv from 'ajv';
import fc from 'fast-check';
import { parse as parseToml } from 'smol-toml';
import { load, managerOf, REPOSITORY, SEEDED } from 'test-support';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { schema as shop } from '../../../apps/example-service/src/config.js';
import { data, FIELDS, pieces } from './samples.js';
import { generate, rich } from './schemas.js';

const schemaFor = (schema) => JSON.parse(managerOf().generateDocumentation(schema, jsonSchema()));

// `strict: true` also throws for what Ajv's default mode only logs.
const validatorFor = (schema) => new Ajv({ strict: true, allErrors: true }).compile(schemaFor(schema));

const example = (name) => readFileSync(join(REPOSITORY, 'apps/example-service/config', name), 'utf8');

describe("the example service's schema", () => {
  const validate = validatorFor(shop);

  test.each([
    ['config.yaml', parseYaml],
    ['production.yaml', parseYaml],
    ['config.toml', parseToml],
    ['config.json', JSON.parse],
  ])('accepts %s', (name, parse) => {
    expect(new Ajv().validate(schemaFor(shop), parse(example(name)))).toBe(true);
  });

  test('finds the three mistakes of broken.yaml', () => {
    expect(validate(parseYaml(example('broken.yaml')))).toBe(false);
    // A group that holds a mistake is named too.
    const all = validate.errors.map(({ instancePath }) => instancePath);
    const places = new Set(all.filter((place) => !all.some((other) => other.startsWith(`${place}/`))));
    expect([...places].sort()).toEqual(['/cache', '/server/port', '/server/request_timeout']);
  });

  test.each([
    null,
    {},
    { $schema: './schema.json', 'x-base': [1], server: { 'x-note': 1 } },
    { server: '', cache: { ttl: '5 minutes' }, 'logger.level': 'warn' },
    { server: null, cache: { ttl: null, enabled: '' } },
    { Database: { 'max-conns': 5, MIN_CONNS: '2' } },
    { server: { port: '${PORT:-80}', cors_origins: '${ORIGINS:[]}' }, logger: { level: '${LEVEL}' } },
  ])('accepts %j, as the loader does', (data) => {
    expect(validate(data)).toBe(true);
    const file = json({ text: JSON.stringify(data) }, { expand: { values: { LEVEL: 'warn' } } });
    const manager = managerOf(file, object({ database: { url: 'postgres://db/shop' } }));
    expect(manager.strict().explain(shop).issues).toEqual([]);
  });

  test.each([
    [],
    { server: 5 },
    { server: '${SERVER}' },
    { server: { port: 'eighty' } },
    { server: { port: true } },
    { server: { host: ['a'] } },
    { database: { max_conns: 'many' } },
    { database: { 'max-conns': 1.5 } },
    { database: { maxConns: 0 } },
    { database: { url: 'mysql://db' } },
    { LOGGER: { level: 'loud' } },
    { cache: { enabled: 'maybe' } },
    { cache: { ttl: '5 months' } },
  ])('refuses %j', (data) => expect(validate(data)).toBe(false));
});

test.each(Object.entries(FIELDS))('never flags what the loader takes: %s', (_, value) => {
  const validate = validatorFor({ value });
  const samples = [...pieces, ...fc.sample(data, { ...SEEDED, numRuns: 1000 })];
  const taken = samples.filter(
    (each) =>
      managerOf(object({ value: each }))
        .strict()
        .explain({ value }).ok,
  );
  expect(taken.length).toBeGreaterThan(0);
  expect(taken.filter((each) => !validate({ value: each }))).toEqual([]);
});

test.each([
  ['string', 'too long'],
  ['string', 'a b'],
  ['int', 128],
  ['int', -6],
  ['thousands', -1],
  ['number', 'one'],
  ['custom', {}],
  ['urls', [5]],
  ['urls', 'nowhere'],
  ['duration', 30],
  ['duration', '5M'],
  ['duration', 'P1M'],
  ['int', '1.5'],
  ['ints', ['a']],
  ['ints', { first: 1 }],
  ['ints', { 0: 'a' }],
  ['grid', [[true]]],
  ['groups', 'a,b'],
  ['groups', [{ max_conns: 'a' }]],
  ['record', ['a']],
  ['map', { a: { other: 1 } }],
])('refuses for %s: %j', (name, value) => {
  expect(validatorFor({ value: FIELDS[name] })({ value })).toBe(false);
});

test.each([
  [field.port({ default: '0x50' }), 80],
  [field.int({ default: '1,000', thousands: true }), 1000],
  [field.boolean({ default: 'off' }), false],
  [field.number({ default: '1.5' }), 1.5],
  [field.number({ default: '1,000.5', thousands: true }), 1000.5],
  [field.int({ default: null, nullable: true }), null],
  [field.duration({ default: 500, unit: 's' }), '500ms'],
  [field.string({ default: '007' }), '007'],
  [field.bigint({ default: 5n }), 5],
  [field.bigint({ default: 2n ** 60n }), '1152921504606846976'],
  [field.duration({ default: 120_000 }), '2m'],
  [field.duration({ default: 0 }), '0ms'],
  [field.enum(['info'], { default: 'INFO' }), 'info'],
  [field.json({ default: '{"a":[1]}' }), { a: [1] }],
  [field.list(field.int(), { default: '1; 2', separator: ';' }), [1, 2]],
  [field.list(field.string(), { default: '[1.10, "a"]' }), ['1.10', 'a']],
  [field.record(field.boolean(), { default: 'a:yes' }), { a: true }],
  [field.list({ wait: field.duration({ key: 'for' }) }, { default: [{ wait: 1000 }] }), [{ for: '1s' }]],
])('a default is typed, and loads back the same: %#', (value, expected) => {
  expect(schemaFor({ value }).properties.value.default).toEqual(expected);
  expect(validatorFor({ value })({ value: expected })).toBe(true);
  expect(load({ value }, object({ value: expected }))).toEqual(load({ value }));
});

test('offers no default that would not load back', () => {
  const { properties } = schemaFor({
    url: field.url({ default: 'postgres://app:hunter2@db/app' }),
    point: field.custom('point', { parse: JSON.parse, default: { x: 1 } }),
  });
  expect(properties.url).not.toHaveProperty('default');
  expect(properties.point).not.toHaveProperty('default');
});

test('carries titles, descriptions and examples', () => {
  const { properties } = JSON.parse(generate(rich, jsonSchema()));
  expect(properties.db).toMatchObject({ title: 'Database', description: 'Where orders are kept.' });
  expect(properties.name.description).toBe('Shown in logs.\nKeep it short.\n\nVariable: APP_NAME');
  expect(properties.modes.examples).toEqual([['fast']]);
});

test.each(['a.b', 'a/b~c', 'a b%', 'x-ray', 'größe', '(a|b)*', '$ref', 'constructor'])('takes the key %s', (key) => {
  const validate = validatorFor({ outer: group({ inner: field.int({ key }) }, { key }) });
  const other = key.replace(/[a-z]/g, (letter) => letter.toUpperCase());
  const bare = (entries) => Object.assign(Object.create(null), entries);
  for (const spelt of [key, other]) {
    expect(validate(bare({ [spelt]: bare({ [spelt]: 1 }) }))).toBe(true);
    expect(validate(bare({ [spelt]: bare({ [spelt]: 'a' }) }))).toBe(false);
  }
});

test('keys that differ only in spelling are each matched exactly', () => {
  const validate = validatorFor({ ab: field.int(), a_b: field.boolean() });
  expect(validate({ ab: 5, a_b: true })).toBe(true);
  expect(validate({ AB: 5 })).toBe(false);
});
