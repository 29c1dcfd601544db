import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import fc from 'fast-check';
import { issuesOf, load, SEEDED, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const raw = String.raw;
const a = { a: field.string() };
const read = (text, options = {}) => load(a, dotenv({ text }, { escapes: true, ...options })).a;

test.each([
  [raw`A="say \"hi\"" # "note"`, 'say "hi"'],
  [raw`A="a\tb\r\nc"`, 'a\tb\r\nc'],
  [raw`A="C:\\new\\"`, 'C:\\new\\'],
  [raw`A="\\\\srv\\new"`, '\\\\srv\\new'],
  [raw`A="^\d+\$"`, '^\\d+$'],
  ['A="one\n\'two\'\n"', "one\n'two'\n"],
  [raw`A='a\\b\n'`, raw`a\\b\n`],
  [raw`A=a\\b\n`, raw`a\\b\n`],
  ['A="Ops" <ops@a.test>', '"Ops" <ops@a.test>'],
])('%s', (text, value) => {
  expect(read(text)).toBe(value);
  expect(warningsOf(a, dotenv({ text }, { escapes: true }))).toEqual([]);
});

test.each([
  [raw`A="C:\temp"`, /Windows path.*\\t/],
  [raw`A="dir\"`, /not closed/],
])('%s is refused', (text, message) =>
  expect(issuesOf(a, dotenv({ text }, { escapes: true }))).toMatchObject([
    { code: 'ambiguous', line: 1, message: expect.stringMatching(message) },
  ]),
);

test.each([raw`A="logs\today"`, raw`A="\\srv\share"`, raw`A="CORP\tom"`])('%s gives an advisory', (text) =>
  expect(warningsOf(a, dotenv({ text }, { escapes: true }))).toMatchObject([
    { advisory: true, message: expect.stringMatching(/Windows.*single quotes/) },
  ]),
);

test('an escaped $ starts no reference, even beside one', () => {
  const text = 'B=5\nA="\\t\\$${B} \\${B} \\$B $B"';
  expect(read(text, { expand: { values: {}, bare: true } })).toBe('\t$5 ${B} $B 5');
  expect(read(text)).toBe('\t$${B} ${B} $B $B');
});

test('any text can be written', () => {
  const anyText = fc.string({ minLength: 1, unit: fc.constantFrom(...'"\'`\\$#{}nrtB= \n\r\t\u2028é') });
  const quoted = (text) =>
    `"${text
      .replace(/["\\$]/g, '\\$&')
      .replaceAll('\n', '\\n')
      .replaceAll('\r', '\\r')
      .replaceAll('\t', '\\t')}"`;
  fc.assert(
    fc.property(anyText, fc.constantFrom(false, { values: { B: 'x' }, bare: true }), (text, expand) => {
      expect(read(`A=${quoted(text)}\nC="x"`, { expand })).toBe(text);
    }),
    SEEDED,
  );
});
