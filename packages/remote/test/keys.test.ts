import { annotate, field } from '@cfgstack/core';
import { sourceOfKeys } from '@cfgstack/remote';
import fc from 'fast-check';
import { issuesOf, load, printed, SEEDED, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const store = (entries) => ({ name: 'store', read: (context) => sourceOfKeys(entries, '/app/', context) });

test('the order of the keys changes neither the values nor which keys clash', () => {
  const path = fc.array(fc.constantFrom('a', 'b', '__proto__'), { minLength: 1, maxLength: 3 });
  const key = path.map((names) => `/app/all/${names.join('/')}`);
  const entries = fc.uniqueArray(fc.tuple(key, fc.constantFrom('', 'x')), { selector: ([name]) => name, minLength: 1 });
  const property = fc.property(entries, (given) => {
    const clashes = given.some(([name, value]) => value && given.some(([other]) => other.startsWith(`${name}/`)));
    const schema = { all: field.json() };
    const [forward, backward] = [store(given), store(given.toReversed())];
    if (clashes) {
      for (const each of [forward, backward]) expect(issuesOf(schema, each)).toMatchObject([{ code: 'ambiguous' }]);
    } else {
      expect(load(schema, forward)).toEqual(load(schema, backward));
    }
  });
  fc.assert(property, SEEDED);
});

test('an item of a list under one key has that key as its address', () => {
  const issues = issuesOf({ ports: field.list(field.port()) }, store([['/app/ports', ['80', 'x']]]));
  expect(issues).toMatchObject([{ path: 'ports.1', key: '/app/ports' }]);
});

test('a line end after one line is an advisory, and the value keeps it', () => {
  const provider = store([['/app/token', annotate('hunter2\n', { secret: true })]]);
  const warnings = warningsOf({ token: field.string() }, provider);
  expect(warnings).toMatchObject([{ advisory: true, key: '/app/token', message: expect.stringContaining('line end') }]);
  expect(printed([warnings, issuesOf({ token: field.int() }, provider)])).not.toContain('hunter2');
  expect(load({ token: field.string() }, provider)).toEqual({ token: 'hunter2\n' });
});

test.each([
  [field.string({ trim: true }), 'a\n'],
  [field.string({ verbatim: true }), 'a\n'],
  [field.int(), '5\n'],
  [field.json(), '{"a": 1}\n'],
  [field.list(field.string()), 'a,b\n'],
  [field.string(), 'one\ntwo\n'],
])('a line end that does no harm or is meant gives none, case %#', (value, text) => {
  expect(warningsOf({ value }, store([['/app/value', text]]))).toEqual([]);
});
