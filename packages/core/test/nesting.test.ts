import { field, group, object, variablesOf } from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, vars, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';

const db = { db: { maxConns: field.int() } };

describe('nesting', () => {
  const nested = (values, prefix) => env({ nesting: '__', values, prefix });

  test.each(['DB__MAX_CONNS', 'db__maxConns', 'Db__MaxConns', 'db__max-conns'])('%s', (name) => {
    expect(load(db, nested({ [name]: '4' })).db.maxConns).toBe(4);
    expect(managerOf(nested({ [name]: '4' })).explain(db).fields[0].key).toBe(name);
  });

  test.each(['APP', 'APP_', 'APP__'])('the prefix %s may be followed by either ending', (prefix) => {
    for (const name of ['APP_DB__MAX_CONNS', 'app__db__maxconns'])
      expect(warningsOf(db, nested({ [name]: '4' }, prefix))).toEqual([]);
  });

  test('messages and docs spell names that way', () => {
    const schema = { s: field.list({ tls: { certFile: field.string() }, port: field.port() }) };
    expect(issuesOf(schema, nested({ A__S__0__PORT: '1' }, 'A__'))[0].message).toBe(
      'is missing; set A__S__0__TLS__CERT_FILE',
    );
    expect(managerOf(nested({}, 'A')).generateDocumentation(schema, { generate: JSON.stringify })).toContain(
      'A_S__<N>__TLS__CERT_FILE',
    );
    expect(warningsOf(db, nested({ A_DB__MAX_CONNS: '1', A_DB__MAX_CONS: '1' }, 'A'))).toMatchObject([
      { code: 'unknown', message: expect.stringContaining('A_DB__MAX_CONNS?') },
    ]);
  });

  test('a level is a whole key of a record', () => {
    const schema = {
      http: field.record({ timeout: field.int(), readTimeout: field.int({ default: 0 }) }),
      tags: field.record(field.string()),
    };
    const names = { HTTP__PAY_READ__TIMEOUT: '1', http__payapi__timeout: '2', TAGS__TEAM_NAME: 'a', TAGS_OTHER: 'b' };
    expect(load(schema, nested(names), object({ http: { payApi: {} } }))).toEqual({
      http: { payApi: { timeout: 2, readTimeout: 0 }, pay_read: { timeout: 1, readTimeout: 0 } },
      tags: { team_name: 'a' },
    });
  });

  test('exact, unprefixed and deprecated names work', () => {
    const schema = {
      g: group({
        a: field.int({ env: 'DATABASE_URL' }),
        b: field.int({ unprefixed: true }),
        c: field.int({ deprecatedEnv: 'OLD' }),
      }),
    };
    expect(load(schema, nested({ A_DATABASE_URL: '1', G__B: '2', A_OLD: '3' }, 'A')).g).toEqual({ a: 1, b: 2, c: 3 });
  });

  test('two spellings with different values are an error', () => {
    expect(load(db, nested({ DB__MAX_CONNS: '1', db__maxConns: '1', Db__maxconns: '' })).db.maxConns).toBe(1);
    expect(issuesOf(db, nested({ DB__MAX_CONNS: '1', db__maxConns: '2' }))).toMatchObject([{ code: 'ambiguous' }]);
  });

  test('a plugin can spell a field', () => {
    let names = [];
    load(db, vars({ DB_MAX_CONNS: '1' }), {
      name: 'spy',
      read({ fields }) {
        names = [{}, { prefix: 'A', nesting: '__' }].flatMap((spelling) => variablesOf(fields[0].fields[0], spelling));
        return [];
      },
    });
    expect(names).toEqual(['DB_MAX_CONNS', 'A_DB__MAX_CONNS']);
  });
});

describe('dotted keys', () => {
  const schema = {
    db: { host: field.string({ default: 'h' }), pool: { maxConns: field.int({ default: 0 }) } },
    hosts: field.list(field.string(), { default: [] }),
    http: field.record({ port: field.port() }, { default: {} }),
    labels: field.record(field.string(), { default: {} }),
  };
  const file = (text) => yaml({ text });

  test('lead to any depth, beside nested keys', () =>
    expect(
      load(schema, file('db: {host: a}\ndb.pool.max_conns: 2\nhosts.0: b\nhttp.api.test.port: 3\nlabels.app.io/x: c')),
    ).toEqual({
      db: { host: 'a', pool: { maxConns: 2 } },
      hosts: ['b'],
      http: { 'api.test': { port: 3 } },
      labels: { 'app.io/x': 'c' },
    }));

  test('have the address of the key as written', () =>
    expect(issuesOf(schema, file('\ndb.pool:\n  maxConns: x\nhttp.a.port: y'))).toMatchObject([
      { path: 'db.pool.maxConns', key: 'db.pool.maxConns', line: 3 },
      { path: 'http.a.port', line: 4 },
    ]));

  test.each([
    ['db: {host: a}\ndb.host: b', { db: { host: 'a' } }],
    ['db.host: b\ndb: {host: a}', { db: { host: 'a' } }],
    ['hosts: [a]\nhosts.0: b', { hosts: ['a'] }],
    ['labels: {a: b}\nlabels.a: c', { labels: { a: 'b' } }],
  ])('of both forms in one file the nested one wins, with an advisory: %j', (text, expected) => {
    expect(load(schema, file(text))).toMatchObject(expected);
    expect(warningsOf(schema, file(text))).toMatchObject([{ advisory: true, message: expect.stringMatching(/twice/) }]);
  });

  test('a list that merges leaves out its dotted twin too', () => {
    const merging = { db: { hosts: field.list(field.string(), { merge: 'append' }) } };
    expect(load(merging, file('db: {hosts: [a]}\ndb.hosts: [b]'))).toEqual({ db: { hosts: ['a'] } });
  });

  test.each(['db.host: a\nDB.host: b', 'db.pool.maxConns: 1\ndb: {pool.maxConns: 2}'])(
    'two dotted forms are an error: %j',
    (text) => {
      expect(issuesOf(schema, file(text))).toMatchObject([{ message: 'is set twice; remove one' }]);
    },
  );

  test('one that fits no field is unknown, and turns no group on', () => {
    const optional = { tls: group({ cert: field.string() }, { optional: true }) };
    expect(warningsOf(optional, file('tls.cret: a'))).toMatchObject([{ code: 'unknown', path: 'tls.cret' }]);
  });
});
