import { field, group, object } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { load, managerOf, SEEDED, vars } from 'test-support';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { writeEffective } from '../src/effective/write.js';
import { traced } from '../src/project/examined.js';

const READERS = { yaml, json, env: dotenv };

const written = async (format, schema, ...providers) =>
  writeEffective(await traced(managerOf(...providers), schema), { format, path: '' });

const SCHEMA = {
  text: field.string({ allowEmpty: true, transform: (text) => `<${text}>` }),
  renamed: field.string({ key: 'other.name', optional: true }),
  big: field.bigint(),
  ratio: field.number(),
  on: field.boolean(),
  wait: field.duration({ default: 1500 }),
  data: field.json(),
  servers: field.list(
    group({ host: field.string(), port: field.port({ default: 80, key: 'p' }), tags: field.list(field.string()) }),
  ),
  nested: field.record(field.record(field.string())),
  lists: field.map(field.list(field.int({ optional: true }))),
  tls: group({ cert: field.string(), days: field.int({ default: 9 }) }, { optional: true, transform: Object.values }),
};

const AWKWARD = [
  '1.10',
  '007',
  'no',
  'null',
  '~',
  'a#b',
  'a #b',
  'one\ntwo\n',
  ' a ',
  "it's",
  '"q"',
  '""',
  '${X}',
  'a,b',
  '[x]',
];
const UNITS = [...'ab1 \n\r\t\'"`\\#$:-{}é😀\x1b\x85\u2028\ufeff'];
const text = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: fc.constantFrom(...UNITS), minLength: 1 }));
const key = fc.oneof(fc.constantFrom('a', 'a.b', 'b', 'a.0', '1', '1.2', '2', '<<', '__proto__', 'A b', ''), text);
const mapOf = (value) => fc.array(fc.tuple(key, value), { maxLength: 3 }).map((entries) => new Map(entries));
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => !Object.is(value, -0));
const leaf = fc.oneof(text, number, fc.boolean(), fc.constantFrom(null, '', 1e20, 2n ** 70n));

const tree = fc.record({
  text: fc.oneof(text, fc.constant('')),
  'other.name': fc.option(text),
  big: fc.oneof(fc.bigInt(), fc.constantFrom('0x1F', '1_000')),
  ratio: fc.oneof(
    number.map((value) => value.toExponential()),
    fc.constantFrom('1.10', '0.5', '-0'),
  ),
  on: fc.constantFrom(true, false, 'no', 'ON'),
  wait: fc.constantFrom(null, '1h30m', '0'),
  data: fc.oneof(text, number, fc.array(leaf), mapOf(fc.oneof(leaf, mapOf(leaf)))),
  servers: fc.array(fc.record({ host: text, p: fc.option(fc.nat(65535)), tags: fc.array(text, { maxLength: 2 }) }), {
    maxLength: 3,
  }),
  nested: mapOf(mapOf(text)),
  lists: mapOf(fc.array(fc.option(fc.integer()), { maxLength: 3 })),
  tls: fc.option(fc.record({ cert: text })),
});
const patch = fc.constantFrom(
  {},
  { APP_SERVERS_0_HOST: 'patched', APP_SERVERS_0_TAGS: 'a,b', APP_NESTED_NEW_KEY: 'v' },
);

describe.each(['yaml', 'json', 'env'])('%s', (format) => {
  const reader = (text: string) => READERS[format]({ text }, format === 'env' ? { prefix: 'APP' } : {});

  test('loads back the same', async () => {
    let whole = 0;
    const property = fc.asyncProperty(tree, patch, async (data, variables) => {
      const providers = [vars(variables, 'APP'), object(data)];
      fc.pre(!JSON.stringify(managerOf(...providers).explain(SCHEMA)).includes('[redacted]'));
      const { text, notes } = await written(format, SCHEMA, ...providers);
      // A .env file has no escapes, so some text has no form there. The notes must name exactly what to supply.
      const rest = { text: data.text, renamed: data['other.name'], 'tls.cert': data.tls?.cert };
      const lost = notes.map((note) => /^Left out (\S+): this format/.exec(note)?.[1]);
      if (format !== 'env') expect(lost).toEqual([]);
      for (const path of lost) expect(rest[path]).toMatch(/[\p{Cc}\u2028\ufeff\\']/u);
      const supplied = (path) => (lost.includes(path) ? rest[path] : null);
      const filler = { text: supplied('text'), 'other.name': supplied('renamed'), tls: { cert: supplied('tls.cert') } };
      if (!lost[0]) whole++;

      const [before, after] = [load(SCHEMA, ...providers), load(SCHEMA, reader(text), object(filler))];
      expect(after).toEqual(before);
      expect([...after.lists.keys()]).toEqual([...before.lists.keys()]);
      expect(text.replace(/[\n\t]/g, '')).not.toMatch(/\p{Cc}/u);
    });
    await fc.assert(property, SEEDED);
    expect(whole).toBeGreaterThan(SEEDED.numRuns / 3);
  });

  test('keeps typed defaults, and what a Standard Schema is given', async () => {
    const schema = {
      waits: field.list(group({ maxWait: field.duration({ key: 'max' }) }), { default: [{ maxWait: 20 }] }),
      link: field.url({ default: new URL('https://example.com/a') }),
      words: field.schema(z.string().transform((words) => words.split(' '))),
      point: field.custom('point', { parse: (text) => ({ x: Number(text) }), default: { x: 1 } }),
    };
    const { text, notes } = await written(format, schema, vars({ APP_WORDS: 'a b' }, 'APP'));
    expect(load(schema, reader(text))).toEqual(load(schema, vars({ WORDS: 'a b' })));
    expect(text).toContain('20ms');
    expect(notes).toEqual(['Left out point: its default is not text, and applies again']);
  });

  test('leaves out every kind of secret, and keeps the indexes of a list', async () => {
    const schema = {
      users: field.list(group({ name: field.string(), pin: field.string({ secret: true, optional: true }) })),
      urls: field.list(field.url()),
      vault: group({ a: field.string() }, { secret: true }),
      data: field.json(),
      byToken: field.record(group({ role: field.string({ default: 'reader' }) })),
    };
    const data = {
      users: [{ name: 'a', pin: 'swordfish' }, { name: 'b' }],
      urls: ['pg://u:swordfish@h', 'pg://h'],
      vault: { a: 'swordfish' },
      data: { url: 'pg://u:swordfish@h' },
    };
    const hidden = { name: 'vault', read: () => ({ tree: { byToken: { swordfish: {} } }, secret: true }) };
    const { text, notes } = await written(format, schema, vars({}, 'APP'), object(data), hidden);
    expect(text + notes).not.toMatch(/swordfish|redacted|pg:/);
    expect(notes).toEqual(expect.arrayContaining(['Left out users.0.pin: secret', 'Left out byToken.*: secret']));
    expect(load({ users: schema.users }, reader(text)).users).toEqual([{ name: 'a' }, { name: 'b' }]);
  });
});

test('says so when a format cannot hold a value', async () => {
  const schema = { data: field.json(), count: field.schema(z.number()) };
  const source = yaml({ text: 'data: [.inf]\ncount: 1' });
  expect((await written('yaml', schema, source)).notes).toEqual([]);
  expect((await written('json', schema, source)).notes).toEqual(['Left out data: this format cannot hold its value']);
  expect((await written('env', schema, source)).notes).toHaveLength(2);
});
