import { field, object } from '@cfgstack/core';
import fc from 'fast-check';
import { issuesOf, load, managerOf, SEEDED, vars } from 'test-support';
import { describe, expect, test } from 'vitest';

const read = (definition, text) => load({ x: definition }, vars({ X: text })).x;
const refusal = (definition, text) => {
  const issues = issuesOf({ x: definition }, vars({ X: text }));
  expect(issues.map(({ code }) => code)).toEqual(['invalid']);
  return issues[0].message;
};

describe.each([
  ['string', field.string(), { ' a b ': ' a b ', '1.10': '1.10', null: 'null' }, {}],
  ['trimmed string', field.string({ trim: true }), { ' a b\n': 'a b' }, {}],
  [
    'boolean',
    field.boolean(),
    {
      TRUE: true,
      t: true,
      Yes: true,
      y: true,
      on: true,
      1: true,
      False: false,
      F: false,
      no: false,
      ' N ': false,
      OFF: false,
      0: false,
    },
    { flase: /true or false/, 2: /true or false/, enabled: /true or false/ },
  ],
  [
    'int',
    field.int(),
    {
      '+7': 7,
      '-7': -7,
      '-0': 0,
      '0x1F': 31,
      '-0XfF': -255,
      '0o17': 15,
      '0b101': 5,
      '1_000': 1000,
      '08': 8,
      '007': 7,
      '019': 19,
      ' 4\t': 4,
      '1e3': 1000,
      '8.0': 8,
      '-5432.000': -5432,
      '1.048576e+06': 1_048_576,
      '10e-1': 1,
    },
    {
      '010': /write 10 or 0o10/,
      '-0755': /write -755 or -0o755/,
      '8.5': /not an integer/,
      '1e-1': /not an integer/,
      '010.0': /not an integer/,
      '1.000': /thousands; write 1 or 1000/,
      '1e16': /at most/,
      '1,000': /not an integer/,
      '1 000': /not an integer/,
      '1__0': /not an integer/,
      _1: /not an integer/,
      '0x': /not an integer/,
      '0b2': /not an integer/,
      '١٢': /not an integer/,
      '9007199254740992': /at most 9007199254740991/,
    },
  ],
  [
    'int with thousands',
    field.int({ thousands: true }),
    { '1,000': 1000, '-12,345,678': -12345678 },
    { '1,00': /integer/, '0,100': /integer/ },
  ],
  ['int8', field.int({ bits: 8 }), { '-128': -128, 127: 127 }, { 128: /at most 127/, '-129': /at least -128/ }],
  [
    'uint32',
    field.int({ bits: 32, unsigned: true }),
    { 4294967295: 4294967295 },
    { 4294967296: /at most 4294967295/, '-1': /at least 0/ },
  ],
  ['unsigned', field.int({ unsigned: true }), { 0: 0 }, { '-1': /at least 0/ }],
  [
    'int64',
    field.bigint({ bits: 64 }),
    { '9223372036854775807': 2n ** 63n - 1n },
    { '9223372036854775808': /at most 9223372036854775807/ },
  ],
  [
    'uint64',
    field.bigint({ bits: 64, unsigned: true }),
    { '0xffffffffffffffff': 2n ** 64n - 1n },
    { '-1': /at least 0/ },
  ],
  [
    'number',
    field.number(),
    { '1.5': 1.5, '.5': 0.5, '-2E-2': -0.02, '1_000.5': 1000.5 },
    {
      '1,5': /decimal point/,
      '10s': /not a number/,
      NaN: /number/,
      Infinity: /number/,
      '1e999': /number/,
      '0x10': /number/,
    },
  ],
  [
    'port',
    field.port(),
    { 0: 0, 65535: 65535 },
    { 65536: /at most 65535/, '-1': /at least 0/, 'tcp://10.0.0.1:80': /integer/ },
  ],
  [
    'duration',
    field.duration(),
    {
      '1h30m': 5_400_000,
      '1h 30m': 5_400_000,
      '1.1s': 1100,
      '30 s': 30_000,
      '2d': 172_800_000,
      '1w': 604_800_000,
      '1500us': 1.5,
      '1µs': 0.001,
      '1μs': 0.001,
      '500ns': 0.0005,
      '5ms': 5,
      '-1m': -60_000,
      '5 minutes': 300_000,
      '1 hour 30 min': 5_400_000,
      '30S': 30_000,
      PT30S: 30_000,
      PT1M: 60_000,
      P1DT2H: 93_600_000,
      0: 0,
    },
    {
      30: /no unit; write 30s or 30ms/,
      '1m5': /not a duration/,
      '1M': /not a duration/,
      '5M': /minutes or months/,
      '2 months': /no fixed length/,
      P1M: /no fixed length/,
      P1Y: /no fixed length/,
      P: /not a duration/,
      PT: /not a duration/,
      '1,5s': /not a duration/,
      s: /not a duration/,
      '-': /not a duration/,
      '1:30': /not a duration/,
    },
  ],
  [
    'url',
    field.url(),
    {
      ' https://a.test/x ': new URL('https://a.test/x'),
      'file:///tmp': new URL('file:///tmp'),
      'mailto:a@b.test': new URL('mailto:a@b.test'),
    },
    {
      'localhost:5432': /scheme/,
      'db:5432/shop': /scheme/,
      'user:pw@host': /scheme/,
      '/path': /scheme/,
      'a.test': /scheme/,
    },
  ],
  [
    'narrowed url',
    field.url({ protocols: ['https', 'wss:'] }),
    { 'WSS://a.test': new URL('wss://a.test') },
    { 'http://a.test': /scheme of https, wss/ },
  ],
  [
    'enum',
    field.enum(['info', 'mb', 'MB']),
    { INFO: 'info', ' mb ': 'mb', MB: 'MB' },
    { Mb: /one of info, mb, MB/, inf: /one of/ },
  ],
  [
    'json',
    field.json(),
    {
      '{"a":[1,null,"x"]}': { a: [1, null, 'x'] },
      '9007199254740993': 9007199254740993n,
      false: false,
      '"a\\"]"': 'a"]',
      null: null,
    },
    {
      '{a:1}': /not valid JSON/,
      '{"a":1,"a":2}': /key set twice/,
      [`${'['.repeat(5000)}${']'.repeat(5000)}`]: /100 levels/,
    },
  ],
  [
    'a duration with a unit',
    field.duration({ unit: 's', min: 500 }),
    { 30: 30_000, 1.1: 1100, '2m': 120_000 },
    { 0.4: /at least 500/, '0x10': /no unit/ },
  ],
  ['a number with thousands', field.number({ thousands: true }), { '1,000.5': 1000.5 }, { '1,5': /decimal point/ }],
  [
    'a bigint from a float',
    field.bigint(),
    { '1e+21': 10n ** 21n },
    { '1.2345678901234567e+18': /lost its last digits/ },
  ],
  [
    'a TypeScript enum',
    field.enum({ 0: 'Low', 1: 'High', Low: 0, High: 1, Red: 'red' }),
    { low: 0, 1: 1, red: 'red' },
    { 2: /one of Low, High, red$/ },
  ],
  ['bounds', field.int({ min: 1, max: 3 }), { 1: 1, 3: 3 }, { 0: /at least 1/, 4: /at most 3/ }],
  [
    'duration bounds',
    field.duration({ min: '1s', max: 2000 }),
    { '2s': 2000 },
    { '999ms': /at least 1s/, '3s': /at most 2000/ },
  ],
  [
    'lengths',
    field.string({ minLength: 2, maxLength: 2 }),
    { '😀😀': '😀😀' },
    { '😀': /at least 2/, abc: /at most 2/ },
  ],
  ['a /g pattern', field.string({ pattern: /^a/g }), { ab: 'ab', ac: 'ac' }, { b: /must match/ }],
])('%s', (_, definition, accepted, refusedTexts) => {
  test.each(Object.entries(accepted))('reads %j', (text, value) => expect(read(definition, text)).toEqual(value));
  for (const [text, message] of Object.entries(refusedTexts)) {
    test(`refuses ${text.slice(0, 30)}`, () => expect(refusal(definition, text)).toMatch(message));
  }
});

test('a list or map is not a single value, but a URL or Date in plain data is', () => {
  const schema = { a: field.string(), b: field.url() };
  expect(issuesOf(schema, object({ a: ['x'], b: { c: 1 } })).map(({ message }) => message)).toEqual([
    'must be a single value',
    'must be a single value',
  ]);
  expect(load(schema, object({ a: new Date(0), b: new URL('https://a.test') }))).toEqual({
    a: '1970-01-01T00:00:00.000Z',
    b: new URL('https://a.test'),
  });
});

describe('properties', () => {
  test('an integer reads back in every base', () =>
    fc.assert(
      fc.property(fc.bigInt(), fc.constantFrom([10, ''], [16, '0x'], [8, '0o'], [2, '0b']), (value, [base, mark]) => {
        const text = `${value < 0n ? '-' : ''}${mark}${(value < 0n ? -value : value).toString(base)}`;
        expect(read(field.bigint(), text)).toBe(value);
      }),
      SEEDED,
    ));

  test('a number reads back', () =>
    fc.assert(
      fc.property(fc.double({ noNaN: true, min: -1e15, max: 1e15 }), (value) => {
        expect(read(field.number(), `${value}`)).toBe(value + 0);
      }),
      SEEDED,
    ));

  test('a duration is the sum of its parts', () => {
    const units = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };
    const part = fc.tuple(fc.nat(9999), fc.constantFrom(...Object.keys(units)));
    fc.assert(
      fc.property(fc.array(part, { minLength: 1, maxLength: 5 }), fc.constantFrom('', ' '), (parts, gap) => {
        const total = parts.reduce((sum, [amount, unit]) => sum + amount * units[unit], 0);
        expect(read(field.duration(), parts.map((each) => each.join(gap)).join(gap))).toBe(total);
      }),
      SEEDED,
    );
  });

  test('JSON text reads as JSON.parse reads it, but for large integers', () =>
    fc.assert(
      fc.property(fc.json(), (text) => {
        const asNumbers = (_, value) => (typeof value === 'bigint' ? Number(value) : value);
        expect(JSON.stringify(read(field.json(), text), asNumbers)).toBe(JSON.stringify(JSON.parse(text)));
      }),
      SEEDED,
    ));

  test('any text gives a finite number or an issue', () => {
    const text = fc.string({ unit: fc.constantFrom(...'0189+-._,exob smhn'), minLength: 1 });
    fc.assert(
      fc.property(text, fc.constantFrom('int', 'number', 'port', 'duration'), (given, type) => {
        const manager = managerOf(vars({ X: given }));
        const schema = { x: field[type]() };
        if (manager.explain(schema).ok) expect(Number.isFinite(manager.load(schema).x)).toBe(true);
      }),
      { ...SEEDED, numRuns: 2000 },
    );
  });
});
