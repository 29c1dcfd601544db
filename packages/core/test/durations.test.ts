import { field } from '@cfgstack/core';
import { issuesOf, load, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const DAY = 86_400_000;
const age = field.duration({ month: '30d', year: '365d', max: '10 years' });

test.each([
  ['2 months', 60],
  ['1mo 1d', 31],
  ['1.5 MONTH', 45],
  ['1y', 365],
  ['P1Y2M3DT0M', 428],
])('with month and year, %s is so many days', (AGE, days) => {
  expect(load({ age }, vars({ AGE })).age).toBe(days * DAY);
});

test.each([
  [age, '1M', /minutes or months/],
  [field.duration({ month: '30d' }), '1 year', /no fixed length.*declare month or year/],
  [field.duration({ year: '365d' }), 'P1M', /no fixed length/],
])('what is not declared is still refused (%#)', (declared, AGE, said) => {
  expect(issuesOf({ age: declared }, vars({ AGE }))[0].message).toMatch(said);
});

test.each(['30', '0d', '1 year', 30])('a month of %j is a mistake in the schema', (month) => {
  expect(() => load({ age: field.duration({ month, optional: true }) })).toThrow(/age has a bad month/);
});

test.each([
  [{ unit: 's', default: 30 }, "default of 30, .*'30s' or '30ms'"],
  [{ unit: 'm', default: '1m', min: 5 }, "min of 5, .*'5m'"],
  [{ unit: 's', optional: true, max: 60_001 }, 'max of 60001'],
])('a number that is no whole number of the unit gets an advisory (%#)', (options, said) => {
  expect(warningsOf({ wait: field.duration(options) })).toMatchObject([
    { advisory: true, path: 'wait', message: expect.stringMatching(said) },
  ]);
});

test('that advisory explains a refusal', () => {
  const wait = field.duration({ unit: 's', max: 60 });
  expect(issuesOf({ wait }, vars({ WAIT: '30' }))[0].message).toMatch(/at most 60\nit has a max of 60/);
});

test.each([
  { unit: 's', default: 30_000, min: 0, max: Infinity },
  { unit: 's', default: '500ms' },
  { unit: 'us', default: 0.3 },
  { default: 30 },
])('%j gets none', (options) => {
  expect(warningsOf({ wait: field.duration(options) })).toEqual([]);
});
