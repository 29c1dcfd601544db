import assert from 'node:assert';
import { field, group, reveal, Secret } from '@cfgstack/core';
import { load, printed, vars } from 'test-support';
import { expect, test } from 'vitest';

const VALUES = [
  () => 'hunter2',
  () => 'hunter3',
  () => 1,
  () => '1',
  () => 1n,
  () => new URL('pg://u:hunter2@a'),
  () => new URL('pg://u:hunter3@a'),
  () => new Uint8Array([1]),
  () => [1],
  () => ({ a: new Secret('hunter2') }),
  () => ({ a: new Secret('hunter3') }),
  () => new Map([['a', 1]]),
  () => new Date(1),
];

test('secrets compare by value, and a failure shows neither', () => {
  for (const first of VALUES) {
    for (const second of VALUES) {
      const [actual, expected] = [{ key: new Secret(first()) }, { key: new Secret(second()) }];
      const comparisons = [
        () => assert.deepStrictEqual(actual, expected),
        () => expect(actual).toEqual(expected),
        () => expect(actual).toStrictEqual(expected),
      ];
      const failures = comparisons.flatMap((compare) => {
        try {
          compare();
          return [];
        } catch (error) {
          return error;
        }
      });
      expect(failures).toHaveLength(first === second ? 0 : 3);
      expect(failures.map((error) => printed([error.message, error.actual, error.expected])).join()).not.toContain(
        'hunter',
      );
    }
  }
});

test('reveal gives a deep copy that can go to a worker', () => {
  const secret = true;
  const config = load(
    {
      db: group({ key: field.string({ secret }) }, { secret }),
      l: field.list(field.int({ secret })),
      m: field.map(field.int({ secret })),
    },
    vars({ DB_KEY: 'k', L: '1', M: '__proto__:2' }),
  );
  expect(structuredClone(reveal(config))).toEqual({ db: { key: 'k' }, l: [1], m: new Map([['__proto__', 2]]) });
  expect(config.l[0]).toBeInstanceOf(Secret);
});
