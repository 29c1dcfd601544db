import { field, group, object } from '@cfgstack/core';
import { issuesOf, load, vars, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';

describe('flat names', () => {
  test.each([
    ['maxConns', 'MAX_CONNS'],
    ['apiURL', 'API_URL'],
    ['s3Bucket', 'S3_BUCKET'],
    ['HTTPProxy', 'HTTP_PROXY'],
    ['userIDs', 'USER_IDS'],
    ['DATABASE_URL', 'DATABASE_URL'],
    ['log-level', 'LOG_LEVEL'],
  ])('%s is %s', (key, name) => expect(load({ [key]: field.int() }, vars({ [name]: '1' }))[key]).toBe(1));

  test('prefixes, exact names and keys', () => {
    const schema = {
      a: { pg: group({ host: field.int(), exact: field.int({ env: 'E' }) }, { prefix: 'PG_' }) },
      b: group({ dropped: field.int() }, { prefix: '' }),
      c: field.int({ key: 'x.y' }),
      port: field.int({ unprefixed: true }),
    };
    const names = { APP_A_PG_HOST: '1', APP_E: '2', APP_DROPPED: '3', APP_X_Y: '4', PORT: '5' };
    const expected = { a: { pg: { host: 1, exact: 2 } }, b: { dropped: 3 }, c: 4, port: 5 };
    expect(load(schema, vars(names, 'APP'))).toEqual(expected);
    expect(load(schema, vars(names, 'APP_'))).toEqual(expected);
  });

  test('of several names the first found wins, provider by provider', () => {
    const schema = { x: field.int({ env: ['A', 'B'] }) };
    expect(load(schema, vars({ A: '1', B: '2' })).x).toBe(1);
    expect(load(schema, vars({ A: '', B: '2' }), vars({ A: '3' })).x).toBe(2);
  });

  test('a deprecated name works, with a warning that gives the new one', () => {
    const schema = {
      x: field.int({ deprecatedEnv: 'OLD' }),
      l: field.list(field.int(), { deprecatedEnv: 'OLD_L', optional: true }),
    };
    expect(load(schema, vars({ OLD: '1', OLD_L_0: '2' }))).toEqual({ x: 1, l: [2] });
    expect(load(schema, vars({ OLD: '1', X: '2' })).x).toBe(2);
    expect(warningsOf(schema, vars({ P_OLD: '1', P_OLD_L_0: '2' }, 'P'))).toMatchObject([
      { code: 'deprecated', path: 'x', key: 'P_OLD', message: expect.stringContaining('use P_X') },
      { code: 'deprecated', key: 'P_OLD_L_0', message: expect.stringContaining('use P_L') },
    ]);
    expect(warningsOf(schema, vars({ OLD: '', X: '1' }))).toEqual([]);
    expect(warningsOf(schema, vars({ X: '1', OLD_L: '1,2' }))).toHaveLength(1);
  });

  test('only a name under the prefix is unknown', () => {
    const schema = { timeout: field.int({ default: 1 }), port: field.int({ unprefixed: true, default: 1 }) };
    expect(warningsOf(schema, vars({ TIMEUOT: '1' }))).toEqual([]);
    expect(warningsOf(schema, vars({ APP_TIMEUOT: '1', APP_PORT: '1', APPLE: '1' }, 'APP'))).toMatchObject([
      { code: 'unknown', key: 'APP_TIMEUOT', message: expect.stringContaining('did you mean APP_TIMEOUT?') },
      { code: 'unknown', key: 'APP_PORT' },
    ]);
  });

  test('names that a higher list replaces are not unknown', () =>
    expect(
      warningsOf({ l: field.list(field.int()) }, object({ l: [1] }), vars({ APP_L_0: '1', APP_L_1: '2' }, 'APP')),
    ).toEqual([]));

  test('a near miss of a missing field is pointed out, and a declared name is none', () => {
    const schema = { dbUrl: field.string(), dbUri: field.string() };
    expect(issuesOf(schema, vars({ DB_URI: 'x', DB_URL: '' }))[0].message).toBe(
      'is missing (it is there, but empty); set DB_URL',
    );
    expect(issuesOf(schema, vars({ DB_URI: 'x', db_url: 'x' }))[0].message).toMatch(
      /did you mean DB_URL\? env sets db_url/,
    );
  });
});

describe('tree keys', () => {
  const schema = { db: { maxConns: field.int({ default: 0 }) } };

  test.each(['maxConns', 'max_conns', 'max-conns', 'MAX_CONNS', 'maxconns'])('%s', (key) =>
    expect(load(schema, object({ DB: { [key]: 1 } })).db.maxConns).toBe(1),
  );

  test('two spellings of one field are an error', () =>
    expect(issuesOf(schema, object({ db: { maxConns: 1, max_conns: 2 } }))).toMatchObject([
      { code: 'ambiguous', path: 'db.maxConns', key: 'db.max_conns' },
    ]));

  test('an exact key is that field alone, and one that fits two is neither', () => {
    const twins = { ab: field.int({ optional: true }), a_b: field.int({ optional: true }) };
    expect(load(twins, object({ a_b: 1 }))).toEqual({ a_b: 1 });
    expect(warningsOf(twins, object({ AB: 1 }))).toMatchObject([{ code: 'unknown' }]);
  });

  test('a dot in the key of a field is literal', () => {
    expect(load({ x: field.int({ key: 'a.b' }) }, object({ 'a.b': 1, a: { b: 2 } })).x).toBe(1);
    expect(load({ ...schema, x: field.int({ key: 'db.maxConns', env: 'X' }) }, object({ 'db.maxConns': 1 }))).toEqual({
      db: { maxConns: 0 },
      x: 1,
    });
  });

  test('x- keys are not unknown', () =>
    expect(warningsOf(schema, object({ 'x-base': 1, db: { 'x-note': 1 } }))).toEqual([]));

  test('a value where a group should be is one issue, and hides no other', () => {
    const wide = { db: { a: field.int({ default: 1 }), b: field.int({ default: 1 }) } };
    expect(issuesOf(wide, vars({ DB_B: 'x' }), object({ db: 5 }))).toMatchObject([
      { path: 'db', message: '"5" must be a map' },
      { path: 'db.b' },
    ]);
  });
});

describe('empty values', () => {
  const schema = { name: field.string({ default: 'd' }) };

  test('a file\'s "" that gives way to a default warns, and a variable\'s does not', () => {
    expect(warningsOf(schema, object({ name: '' }))).toMatchObject([
      { message: expect.stringContaining('allowEmpty') },
    ]);
    expect(warningsOf(schema, vars({ NAME: '' }), object({ name: null }))).toEqual([]);
    expect(warningsOf({ name: field.string({ default: '' }) }, object({ name: '' }))).toEqual([]);
  });

  test('allowEmpty keeps it', () =>
    expect(load({ name: field.string({ default: 'd', allowEmpty: true }) }, vars({ NAME: '' })).name).toBe(''));

  test('spaces alone are unset, except for a string', () =>
    expect(load({ n: field.int({ default: 1 }), ...schema }, vars({ N: ' ', NAME: ' ' }))).toEqual({
      n: 1,
      name: ' ',
    }));
});
