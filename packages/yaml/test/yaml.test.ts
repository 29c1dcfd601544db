import { field } from '@cfgstack/core';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const read = (definition, value) => load({ a: definition }, yaml({ text: `a: ${value}` })).a;

test.each([
  '1.10',
  '007',
  'no',
  'True',
  '2024-03-01',
  '1e3',
  '0x1F',
  '.inf',
  '+49123',
  '12:30',
  '12345678901234567890',
])('%s stays as written', (text) => expect(read(field.string(), text)).toBe(text));

test('a scalar is read by its field, not by YAML', () => {
  expect([read(field.boolean(), 'no'), read(field.int(), '1_000'), read(field.int(), '"8"')]).toEqual([false, 1000, 8]);
  expect(() => read(field.int(), '010')).toThrow(/octal/);
  expect(() => read(field.number(), '.nan')).toThrow(/not a number/);
  expect(read(field.string({ optional: true }), '~')).toBeUndefined();
  expect(load({ a: field.string() }, yaml({ text: '%YAML 1.1\n---\na: 2024-03-01' })).a).toBe('2024-03-01');
});

test("field.json has YAML's own types", () =>
  expect(
    read(
      field.json(),
      '[1.10, no, ~, 9007199254740993, 2024-03-01, !!str 1, !!float 1, !!binary aGk=, {1.10: x, ~: y}]',
    ),
  ).toEqual([1.1, 'no', null, 9007199254740993n, '2024-03-01', '1', 1, 'aGk=', { '1.10': 'x', '~': 'y' }]));

const server = { host: field.string(), port: field.port() };

test('merge keys give way to own keys and to earlier merges, and keep their lines', () => {
  const text =
    'one: &one\n  port: x\nmore:\n  - &two {port: 2, host: two}\na: {host: own, <<: [*one, *two]}\nb: {<<: *two}';
  expect(issuesOf({ a: server }, yaml({ text }))).toMatchObject([{ path: 'a.port', line: 2 }]);
  const provider = yaml({ text: text.replace('x', '1') });
  expect(load({ a: server, b: server }, provider)).toEqual({
    a: { host: 'own', port: 1 },
    b: { host: 'two', port: 2 },
  });
  expect(warningsOf({ a: server, b: server }, provider)).toEqual([]);
});

test('one anchor may be used many times, and a quoted << is a key', () => {
  expect(read(field.list(field.int()), `[&n 1${', *n'.repeat(5000)}]`)).toHaveLength(5001);
  expect(read(field.json(), '{"<<": 1}')).toEqual({ '<<': 1 });
});

test.each([
  ['a: 1\nb: 2\na: 3', 3, /duplicate key/],
  ['a:\n  1: x\n  "1": y', 3, /duplicate key/],
  ['a: 1\n---\nb: 2', 2, /second document/],
  ['a:\n\tb: 1', 2, /tab/],
  ['a: 1\nb: "x\n', 2, /closing quote/],
  ['a: 1\nb: x: y', 2, /in quotes/],
  ['a: 1\nb: @x', 2, /in quotes/],
  ['a: 1\nb: "C:\\users"', 2, /backslash/],
  ['a: 1\nb: !secret x', 2, /unknown tag/],
  ['a: 1\nb: !!int x', 2, /tag/],
  ['a: 1\nb: !!set {x}', 2, /unknown tag/],
  ['a: 1\nb: *.example.com', 2, /alias.*in quotes/],
  ['a: &a\n  - *a', 2, /alias/],
  ['a: 1\nb: {{ name }}', 2, /in quotes/],
  ['a: 1\nb: {password:hunter2}', 2, /add the space/],
  ['a: 1\n<<: 5', 2, /<</],
])('%j is refused at its line', (text, line, message) =>
  expect(issuesOf({}, yaml({ text }))).toMatchObject([
    { code: 'source', line, message: expect.stringMatching(message) },
  ]),
);

test('document markers around one document are fine', () =>
  expect(load({ a: field.int() }, yaml({ text: '---\na: 1\n---\n# nothing more\n' })).a).toBe(1));

test('a value that YAML takes for a comment or an anchor gives a warning', () => {
  const warnings = (text) =>
    warningsOf({ a: field.string({ optional: true }) }, yaml({ text })).map(({ code }) => code);
  expect(
    ['a: #ff0000', 'a: &b4d', 'a: # unset here', 'a:\n#b: 1', 'a:\n#note\n', 'a: "#ff0000"'].map(warnings),
  ).toEqual([['ambiguous'], ['ambiguous'], [], [], [], []]);
});

test.each(['C:\\Program Files', 'C:\\Logs', 'D:\\New folder'])('"%s" is ambiguous', (path) =>
  expect(issuesOf({ a: field.string() }, yaml({ text: `a: "${path}"` }))).toMatchObject([{ code: 'ambiguous' }]),
);
