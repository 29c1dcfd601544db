import { field } from '@cfgstack/core';
import { toml } from '@cfgstack/toml';
import fc from 'fast-check';
import { issuesOf, load, managerOf, SEEDED } from 'test-support';
import { expect, test } from 'vitest';

const read = (definition, value) => load({ a: definition }, toml({ text: `a = ${value} # note` })).a;

test.each(['1.10', '1e3', '0x1F', '1_000', '+5', 'true', '2024-03-01', '1979-05-27 07:32:00.123456-08:00', '07:32:00'])(
  '%s stays as written',
  (text) => expect(read(field.string(), text)).toBe(text),
);

test("field.json has TOML's own types, with dates as text", () =>
  expect(read(field.json(), '[1, 1.0, -inf, 9007199254740993, 2024-02-29 10:00:00Z, {__proto__ = 1}]')).toEqual([
    1,
    1,
    -Infinity,
    9007199254740993n,
    '2024-02-29T10:00:00Z',
    JSON.parse('{"__proto__": 1}'),
  ]));

test.each([
  ['b = 2023-02-29', /does not exist/],
  ['b = [{c = 2024-04-31T00:00:00Z}]', /does not exist/],
  ['a = 2', /duplicate/],
  ['b = text', /in straight quotes/],
  ['b = True', /lower case/],
  ['b = 007', /starts with 0/],
  ['b = "C:\\Data"', /backslash/],
  ['b = "open', /not closed/],
  ['b = "x\nc = 1\nd = y"', /not closed.*"""/],
  ['b = -----BEGIN KEY-----\nAAAA\n-----END KEY-----', /pasted without quotes/],
  ['b = "x";', /text follows a value/],
  ['b = "x"c = 1', /own line/],
  ['b: 1', /key = value/],
])('%j is refused at its line', (line, message) =>
  expect(issuesOf({}, toml({ text: `a = 1\n${line}\n` }))).toMatchObject([
    { code: 'source', line: 2, message: expect.stringMatching(message) },
  ]),
);

test('tables, arrays of tables and inline values have their lines', () => {
  const text = ['[[s]]', 'l = [', '  1,', '  2 ]', '[s.t]', 'n = 3', '[[s]]', 'l = []', 't = { n = 4 }'].join('\n');
  const { fields } = managerOf(toml({ text })).explain({
    s: field.list({ l: field.list(field.int()), t: { n: field.int() } }),
  });
  expect(fields.filter(({ value }) => /^\d/.test(value)).map(({ path, line }) => `${path}:${line}`)).toEqual([
    's.0.l.0:3',
    's.0.l.1:4',
    's.0.t.n:6',
    's.1.t.n:9',
  ]);
});

test('a value keeps its line and its text after anything', () => {
  const decoys = [
    '"""\nn = 0 \\"""\n"""""',
    "'''\n[t]\nn = 0''''",
    '"\\\\"',
    "'\\'",
    '"# \\" ]"',
    '[\n# n = 0 ]\n"]", [1],\n]',
    '{ n = 0, m = { n = 0 } }',
    '1979-05-27 07:32:00',
  ];
  const key = fc.constantFrom('t.n', '"t" . \'n\'', '"\\u0074".n', '[ t ] # [u]\nn');
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...decoys)), key, (values, name) => {
      const text = `${values.map((value, index) => `"k.${index}" = ${value} # "\n`).join('')}${name} = 1.10`;
      const { fields } = managerOf(toml({ text })).explain({ t: { n: field.string() } });
      expect(fields).toMatchObject([{ value: '1.10', line: text.split('\n').length }]);
    }),
    SEEDED,
  );
});
