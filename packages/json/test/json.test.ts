import { field } from '@cfgstack/core';
import { json } from '@cfgstack/json';
import fc from 'fast-check';
import { issuesOf, load, SEEDED } from 'test-support';
import { expect, test } from 'vitest';

const read = (definition, value) => load({ a: definition }, json({ text: `{"a": ${value}}` })).a;

test.each(['1.10', '1E3', '-0', '12345678901234567890'])('%s stays as written', (text) =>
  expect(read(field.string(), text)).toBe(text),
);

test('a map keeps its order, and comments and trailing commas are passed over', () =>
  expect([...read(field.map(field.string()), '{"b": "//", /* " */ "20": "/*", // {\n"3": "z",}')]).toEqual([
    ['b', '//'],
    ['20', '/*'],
    ['3', 'z'],
  ]));

test.each([
  ['"a": 2}', /duplicate key/],
  ["'b': 2}", /straight double quotes/],
  ['“b”: 2}', /straight double quotes/],
  ['b: 2}', /double quotes/],
  ['"b": True}', /lower case/],
  ['"b": 007}', /number/],
  ['"b": "C:\\Data"}', /backslash/],
  ['"b": "open\n"}', /not closed/],
  ['"b": 1 /* open', /not closed/],
  ['"b": 1', /ends early/],
  ['"b": [1, 2', /ends early/],
  ['"b": "\\u12"}', /four hex digits/],
  ['"b": "C:\\users"}', /four hex digits.*double the backslash/],
  ['"b": "\\u00g1"}', /four hex digits/],
  ['"b": "say "hi""}', /follows a closing quote/],
  ['"b": "x";}', /follows a closing quote/],
  ['"b": 1 "c": 2}', /comma/],
  ['"b": 1} {}', /bracket/],
  ['# note\n}', /comment with \/\//],
])('%j is refused at its line', (rest, message) =>
  expect(issuesOf({}, json({ text: `{"a": 1,\n${rest}` }))).toMatchObject([
    { code: 'source', line: 2, message: expect.stringMatching(message) },
  ]),
);

test('a file that is cut at any place is called unfinished', () => {
  const text = '{"a": [1, -2.5e3, true, null, {"b": "x"}], "c": {"d": 10}, /* note */ "e": 7}';
  for (let length = 1; length < text.length; length++) {
    expect(issuesOf({}, json({ text: text.slice(0, length) }))[0].message).toMatch(/ends early|is not closed/);
  }
});

test('plain JSON reads as JSON.parse reads it, but for large integers', () =>
  fc.assert(
    fc.property(fc.json({ stringUnit: 'binary' }), (text) => {
      const asNumbers = (_, value) => (typeof value === 'bigint' ? Number(value) : value);
      expect(JSON.stringify(read(field.json(), `[${text}]`), asNumbers)).toBe(JSON.stringify([JSON.parse(text)]));
    }),
    SEEDED,
  ));
