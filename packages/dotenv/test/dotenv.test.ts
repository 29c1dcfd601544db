import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { parse } from 'dotenv';
import fc from 'fast-check';
import { issuesOf, load, printed, SEEDED, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const a = { a: field.string({ optional: true }) };

test.each([
  ['A=x y ', 'x y'],
  ['  export A = x # note', 'x'],
  ['A: x', 'x'],
  ['A= #note', undefined],
  ['A="x#y"#note', 'x#y'],
  ["A=' x\\n '", ' x\\n '],
  ['A="x\\ny"', 'x\ny'],
  ['A=`it\'s "x"`', 'it\'s "x"'],
  ['A="{"k":"v"}"', '{"k":"v"}'],
  ['A="Ops" <ops@a.test>', '"Ops" <ops@a.test>'],
  ["A=it's", "it's"],
  ['A=C:\\new', 'C:\\new'],
  ['A="C:\\temp"', 'C:\\temp'],
  ['A==b=', '=b='],
])('%j', (text, value) => expect(load(a, dotenv({ text })).a).toBe(value));

test.each([
  ['A=hunter2#fox', /#.*quotes/, 'hunter2'],
  ['A=#hunter2', /#.*quotes/, undefined],
  ['A="hunter2\nB=2', /not closed/, '"hunter2'],
  ['A=\'hunter2"', /not closed/, '\'hunter2"'],
  ['A="C:\\new\\hunter2"', /single quotes/, 'C:\new\\hunter2'],
])('%j is ambiguous where it is used, unless lenient', (line, fix, lenient) => {
  const text = `\n${line}`;
  const issues = issuesOf(a, dotenv({ text }));
  expect(issues).toMatchObject([
    { code: 'ambiguous', path: 'a', key: 'A', line: 2, message: expect.stringMatching(fix) },
  ]);
  expect(printed(issues)).not.toContain('hunter2');
  expect(load({}, dotenv({ text }))).toEqual({});
  expect(load(a, dotenv({ text }, { lenient: true })).a).toBe(lenient);
});

test('a skipped line and a repeated key give warnings, without their text', () => {
  const provider = dotenv({ text: 'A=1\nset A=hunter2\n# note\nA=2\n[section]' });
  expect(load(a, provider).a).toBe('2');
  const warnings = warningsOf(a, provider);
  expect(warnings.map(({ line, key }) => [line, key])).toEqual([
    [2, undefined],
    [4, 'A'],
    [5, undefined],
  ]);
  expect(printed(warnings)).not.toContain('hunter2');
});

test('"" that gives way to a default warns, and a bare NAME= does not', () => {
  const schema = { a: field.string({ default: 'd' }) };
  expect(['A=""', "A=''", 'A='].map((text) => warningsOf(schema, dotenv({ text })).length)).toEqual([1, 1, 0]);
});

test('values are what the dotenv package reads', () => {
  const value = fc.array(fc.constantFrom(...'x #="\'`\\n\t', '\nx', 'é')).map((parts) => parts.join(''));
  const line = fc
    .tuple(fc.constantFrom('A=', 'B =', 'export C=', ' A: ', '# ', 'B'), value)
    .map((parts) => parts.join(''));
  const schema = Object.fromEntries(
    [...'ABC'].map((name) => [name, field.string({ optional: true, allowEmpty: true })]),
  );
  fc.assert(
    fc.property(fc.array(line, { maxLength: 5 }), (lines) => {
      const text = lines.join('\n');
      const { A, B, C } = parse(text);
      expect(load(schema, dotenv({ text }, { lenient: true }))).toEqual({ A, B, C });
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});
