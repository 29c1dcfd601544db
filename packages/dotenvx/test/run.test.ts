import { field } from '@cfgstack/core';
import { dotenvx } from '@cfgstack/dotenvx';
import fc from 'fast-check';
import { managerOf, SEEDED } from 'test-support';
import { beforeAll, describe, expect, test } from 'vitest';
import { encrypted, keyIn, variablesOfRun } from './command.js';

// No parentheses, since the real command would run a `$(...)`.
const PIECES = [
  'pa',
  'W0rd',
  ' ',
  '-',
  'é',
  '=',
  '\\$',
  '\\$x',
  '\\n',
  '\\t',
  '\\"',
  '\\\\',
  '\\d',
  '${BASE}',
  '$BASE',
  '5$ ',
];

const inner = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 })
  .map((pieces) => `a${pieces.join('')}.`);
const quoted = fc.tuple(fc.constantFrom('"', '"', "'", '`', ''), inner).map(([quote, text]) => quote + text + quote);

/** Left out are pieces that run together, into another name or another escape. */
const WRITTEN = ['"pa\\$sword"', '"\\${BASE} ${BASE}"', '"say \\"hi\\""', '"a\\tb"'].concat(
  fc.sample(quoted, { ...SEEDED, numRuns: 50 }).filter((value) => !/\$BASE\w|\\\\\$/.test(value)),
);
const PLAIN = `BASE=base\n${WRITTEN.map((value, index) => `V${index}=${value}\n`).join('')}`;

const real = {};
let files: Record<string, string>;
beforeAll(() => {
  files = encrypted({ '.env': PLAIN });
  real.before = variablesOfRun({ '.env': PLAIN });
  real.after = variablesOfRun(files);
});

/** One value at a time, so that one that is refused does not hide the others. */
function reading(when, index, options) {
  const text = when === 'before' ? PLAIN : files['.env'];
  const privateKey = keyIn(files['.env.keys'], 'DOTENV_PRIVATE_KEY');
  const warnings = [];
  const manager = managerOf(dotenvx({ text }, { privateKey, expand: { bare: true, values: {} }, ...options }));
  try {
    const { value } = manager
      .onWarning((issue) => warnings.push(issue))
      .load({ value: field.string({ env: `V${index}` }) });
    return { value, isDoubted: warnings.some(({ key }) => key === `V${index}`) };
  } catch (error) {
    expect(error.issues).toMatchObject([{ key: `V${index}` }]);
    return { isDoubted: true };
  }
}

describe.each(['before', 'after'])('%s encryption', (when) => {
  test.each([false, true])('with escapes: %s, a value is that of dotenvx run, or is doubted', (escapes) => {
    const readings = WRITTEN.map((written, index) => ({
      written,
      expected: real[when][`V${index}`],
      ...reading(when, index, { escapes }),
    }));
    // Two differences are meant. This option decodes `\"` and `\\`, and dotenvx does not. And where a reference follows
    // an escaped copy of itself, dotenvx fills in the copy too.
    const isMeant = ({ written }) =>
      escapes && (written === WRITTEN[1] || (when === 'before' && /^".*\\["\\]/.test(written)));
    const trusted = readings.filter((each) => !each.isDoubted && !isMeant(each));
    expect(trusted.filter(({ value, expected }) => value !== expected)).toEqual([]);
    expect(trusted.length).toBeGreaterThan(WRITTEN.length / 3);
  });

  test('an escaped $ is text with escapes, and an advisory without', () => {
    expect(reading(when, 0, { escapes: true })).toEqual({ value: 'pa$sword', isDoubted: false });
    expect(reading(when, 1, { escapes: true })).toEqual({ value: '${BASE} base', isDoubted: false });
    expect(reading(when, 0, { expand: false })).toEqual({ value: 'pa\\$sword', isDoubted: true });
  });

  test('an escaped quote that keeps its backslash is an advisory', () => {
    expect(reading(when, 2, {})).toEqual({ value: 'say \\"hi\\"', isDoubted: true });
  });
});
