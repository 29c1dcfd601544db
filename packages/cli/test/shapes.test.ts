import { field, group, object, variant } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { json } from '@cfgstack/json';
import { fromSchema } from '@cfgstack/standard-schema';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { load, managerOf, SEEDED, vars } from 'test-support';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { writeEffective } from '../src/effective/write.js';
import { traced } from '../src/project/examined.js';
import { settingsAsVariables } from '../src/run/settings.js';

/** What `run` gives to a command, and its lines about what it leaves out. */
function environmentFor(examined) {
  const { variables, leftOut } = settingsAsVariables(examined, { defaults: true });
  return { env: Object.fromEntries(variables.map(({ name, text }) => [name, text])), notes: leftOut };
}

const storage = () =>
  variant(
    'driver',
    {
      local: { dir: field.string({ default: '/data' }), limit: field.int({ default: 1 }) },
      s3: { bucket: field.string({ default: 'b' }), limit: field.duration({ default: 1500 }) },
    },
    { default: 'local' },
  );
const switched = () =>
  group({ enabled: field.boolean({ default: true }), host: field.string({ default: 'h' }) }, { enabledBy: 'enabled' });

const SCHEMA = group(
  {
    port: field.port({ default: 80 }),
    publicUrl: field.string(),
    grace: field.duration({ unit: 's' }),
    idleTime: field.duration({ unit: 's', default: 30_000 }),
    proxy: field.string({ nullable: true, default: 'p' }),
    tls: group({ cert: field.string({ default: 'c' }) }, { nullable: true }),
    mail: switched(),
    storage: storage(),
    mirrors: field.list(storage(), { optional: true }),
    relays: field.record(switched(), { optional: true }),
    hosts: field.list(field.string({ nullable: true }), { optional: true }),
  },
  { defaults: { publicUrl: (c) => `http://localhost:${c.port}`, grace: (c) => c.idleTime / 4 } },
);

const someOf = (members) => fc.record(members, { requiredKeys: [] });
const storageData = fc.constantFrom({ limit: 7 }, { driver: 'S3' }, { driver: 's3', limit: '2m', dir: 'unused' });
const switchedData = someOf({ enabled: fc.boolean(), host: fc.constant('relay') });
const data = someOf({
  port: fc.nat(9999),
  idleTime: fc.constantFrom(8, '2m', '1.5'),
  proxy: fc.constantFrom(null, 'q'),
  tls: fc.constantFrom(null, { cert: 'd' }),
  mail: switchedData,
  storage: storageData,
  mirrors: fc.array(storageData, { maxLength: 2 }),
  relays: fc.record({ eu: switchedData }),
  hosts: fc.array(fc.constantFrom('a', 'b,c', '[::1]', null, 'null'), { maxLength: 2 }),
});

describe.each([{ prefix: 'APP' }, { prefix: 'APP', nesting: '__' }])('under %j', (naming) => {
  const RELOADS = {
    yaml: (examined) => yaml({ text: writeEffective(examined, { format: 'yaml', path: '' }).text }),
    json: (examined) => json({ text: writeEffective(examined, { format: 'json', path: '' }).text }),
    env: (examined) => dotenv({ text: writeEffective(examined, { format: 'env', path: '' }).text }, naming),
    run: (examined) => env({ ...naming, values: environmentFor(examined).env }),
  };

  test.each(Object.keys(RELOADS))('what %s gives loads back the same', async (way) => {
    const property = fc.asyncProperty(data, async (tree) => {
      const providers = [env({ ...naming, values: {} }), object(tree)];
      const again = RELOADS[way](await traced(managerOf(...providers), SCHEMA));
      expect(managerOf(again).strict().load(SCHEMA)).toEqual(load(SCHEMA, ...providers));
    });
    await fc.assert(property, { ...SEEDED, numRuns: 40 });
  });

  test.each(Object.keys(RELOADS))('and so does what %s gives for a Zod object', async (way) => {
    const schema = fromSchema(
      z.object({
        port: z.number().int().default(80),
        words: z.string().transform((words) => words.split(' ')),
        proxy: z.string().nullable().default('p'),
        db: z.object({ ssl: z.boolean().default(true), ports: z.array(z.number()) }),
        store: z.discriminatedUnion('driver', [
          z.object({ driver: z.literal('local') }),
          z.object({ driver: z.literal('s3'), bucket: z.string() }),
        ]),
      }),
    );
    const tree = { words: 'a b', proxy: null, db: { ports: [1, 2] }, store: { driver: 's3', bucket: 'b' } };
    const again = RELOADS[way](await traced(managerOf(env({ ...naming, values: {} }), object(tree)), schema));
    expect(load(schema, again)).toEqual({ ...tree, port: 80, words: ['a', 'b'], db: { ssl: true, ports: [1, 2] } });
  });
});

test('a command gets the chosen case, a false switch, computed defaults, null and bare units', async () => {
  const tree = { mail: { enabled: false }, storage: { driver: 's3' }, proxy: null };
  const examined = await traced(managerOf(env({ nesting: '__', values: {} }), object(tree)), SCHEMA);
  expect(environmentFor(examined)).toEqual({
    notes: [],
    env: {
      PORT: '80',
      PUBLIC_URL: 'http://localhost:80',
      GRACE: '7500ms',
      IDLE_TIME: '30',
      PROXY: 'null',
      TLS__CERT: 'c',
      MAIL__ENABLED: 'false',
      STORAGE__DRIVER: 's3',
      STORAGE__BUCKET: 'b',
      STORAGE__LIMIT: '1500ms',
    },
  });
});

test('a default that is computed from a secret goes to a command, and into no file', async () => {
  const schema = group(
    { pin: field.string({ secret: true }), login: field.string() },
    { defaults: { login: (c) => `bob/${c.pin.reveal()}` } },
  );
  const examined = await traced(managerOf(vars({ PIN: '4711' })), schema);
  expect(writeEffective(examined, { format: 'yaml', path: '' })).toEqual({
    text: '{}\n',
    notes: ['Left out pin: secret', 'Left out login: secret'],
  });
  expect(environmentFor(examined).env).toEqual({ PIN: '4711', LOGIN: 'bob/4711' });
});

test("a Zod object's secret goes to a command, and into no file", async () => {
  const schema = fromSchema(z.object({ pin: z.string().meta({ secret: true }) }));
  const examined = await traced(managerOf(vars({ PIN: '4711' })), schema);
  expect(writeEffective(examined, { format: 'env', path: '' })).toEqual({ text: '', notes: ['Left out pin: secret'] });
  expect(environmentFor(examined).env).toEqual({ PIN: '4711' });
});

test('a typed default of a custom type is written where the type has a format', async () => {
  const schema = {
    day: field.custom('day', { parse: (text) => new Date(text), format: (day) => day.toJSON(), default: new Date(0) }),
  };
  const examined = await traced(managerOf(vars({})), schema);
  expect(environmentFor(examined).env).toEqual({ DAY: '1970-01-01T00:00:00.000Z' });
});

test('says so when a variable cannot hold a value', async () => {
  const schema = { word: field.string({ nullable: true }), text: field.string() };
  const examined = await traced(managerOf(vars({}), object({ word: 'null', text: 'a\0b' })), schema);
  expect(environmentFor(examined)).toEqual({
    env: {},
    notes: ['Left out word: this format cannot hold its value', 'Left out text: a variable cannot hold it'],
  });
});

test('with escapes, any printable text can be written, and is no reference', async () => {
  const schema = { text: field.string(), next: field.string() };
  const text = fc.string({ unit: fc.constantFrom(...'an \n\r\t\'"`\\#${}'), minLength: 1 });
  const property = fc.asyncProperty(text, async (value) => {
    const values = { text: value, next: `'"\`` };
    const written = writeEffective(await traced(managerOf(object(values)), schema), {
      format: 'env',
      path: '',
      escapes: true,
    });
    expect(load(schema, dotenv({ text: written.text }, { escapes: true, expand: { bare: true } }))).toEqual(values);
  });
  await fc.assert(property, SEEDED);
});
