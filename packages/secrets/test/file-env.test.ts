import { join } from 'node:path';
import { field, variant } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { fileEnv } from '@cfgstack/secrets';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, PATIENCE, printed, refused, scratch, vars, warningsOf } from 'test-support';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { caseless } from '../../file/test/caseless.js';

const schema = { db: { password: field.string() } };
const both = (values, prefix = 'APP') => [vars(values, prefix), fileEnv({ values, prefix })];

test('reads the file that the real environment names, and explains it without its text', () => {
  const file = scratch().write('password', 'hunter2\n');
  vi.stubEnv('CFGSTACK_TEST_DB_PASSWORD_FILE', file);
  const manager = managerOf(env({ prefix: 'CFGSTACK_TEST' }), fileEnv({ prefix: 'CFGSTACK_TEST_' })).strict();
  expect(manager.load(schema)).toEqual({ db: { password: 'hunter2' } });
  expect(manager.explain(schema).fields).toMatchObject([
    { value: '[redacted]', provider: 'fileEnv', key: 'CFGSTACK_TEST_DB_PASSWORD_FILE', file },
  ]);
});

test('an absent or unreadable file fails the load, and never gives way to the default', () => {
  const { dir } = scratch();
  const withDefault = { token: field.string({ default: 'weak' }) };
  for (const [file, message] of [
    [join(dir, 'absent'), /does not exist/],
    [dir, /is a directory/],
  ]) {
    expect(issuesOf(withDefault, ...both({ APP_TOKEN_FILE: file }))).toMatchObject([
      { code: 'source', path: 'token', key: 'APP_TOKEN_FILE', file, message: expect.stringMatching(message) },
    ]);
    expect(load(withDefault, ...both({ APP_TOKEN: 'above', APP_TOKEN_FILE: file })).token).toBe('above');
  }
});

test('a secret put in the variable by mistake is not shown', () => {
  const providers = both({ APP_DB_PASSWORD_FILE: 'hunter2' });
  const error = refused(() => load(schema, ...providers));
  expect(error.message).toContain('APP_DB_PASSWORD_FILE');
  expect(printed([error, managerOf(...providers).explain(schema)])).not.toContain('hunter2');
});

test('an empty variable is unset, and a missing value names both variables', () => {
  const providers = both({ APP_DB_PASSWORD_FILE: '' });
  expect(issuesOf(schema, ...providers)[0].message).toMatch(/^is missing; set APP_DB_PASSWORD or APP_DB_PASSWORD_FILE/);
  expect(managerOf(...providers).explain(schema).warnings).toEqual([]);
});

test('a misspelt variable is reported once', () => {
  const values = { APP_DB_PASSWORD: 'a', APP_DB_PASWORD_FILE: '/nowhere' };
  expect(warningsOf(schema, ...both(values))).toMatchObject([{ code: 'unknown', key: 'APP_DB_PASWORD_FILE' }]);
  const [{ message }] = issuesOf(schema, fileEnv({ values: { DB_PASWORD_FILE: '/nowhere' } }));
  expect(message).toContain('sets DB_PASWORD_FILE');
});

test('a variable that a field or a provider declares is not taken for a NAME_FILE', () => {
  const text = field.string({ optional: true });
  const declaring = {
    log: text,
    logFile: text,
    pidFile: text,
    old: text,
    renamed: field.string({ deprecatedEnv: 'OLD_FILE', optional: true }),
    config: text,
    sites: field.list({ key: text, keyFile: text }),
  };
  const values = {
    APP_LOG_FILE: '/a',
    APP_PID_FILE: '/b',
    APP_OLD_FILE: '/c',
    APP_SITES_0_KEY_FILE: '/d',
    APP_CONFIG_FILE: scratch().write('c.yaml', '# nothing'),
  };
  const providers = [...both(values), yaml({ flag: 'settings', env: 'APP_CONFIG_FILE' })];
  expect(load(declaring, ...providers)).toEqual({
    logFile: '/a',
    pidFile: '/b',
    renamed: '/c',
    sites: [{ keyFile: '/d' }],
  });
  expect(warningsOf(declaring, ...providers).map(({ code }) => code)).toEqual(['deprecated']);
  expect(issuesOf({ log: field.string(), logFile: text }, ...both({}))[0].message).toBe('is missing; set APP_LOG');
});

test('aliases, unprefixed fields and items have a NAME_FILE too', () => {
  const file = scratch().write('secret', 's\n');
  const named = {
    token: field.string({ env: ['TOKEN', 'API_TOKEN'] }),
    key: field.string({ unprefixed: true }),
    logFile: field.string(),
    keys: field.list(field.string(), { env: ['KEYS', 'RING'] }),
    dbs: field.record({ password: field.string() }),
  };
  const names = ['APP_API_TOKEN', 'KEY', 'APP_LOG_FILE', 'APP_RING_0', 'APP_DBS_MAIN_PASSWORD'];
  const values = Object.fromEntries(names.map((name) => [`${name}_FILE`, file]));
  const manager = managerOf(fileEnv({ values, prefix: 'APP' })).strict();
  expect(manager.load(named)).toEqual({
    token: 's',
    key: 's',
    logFile: 's',
    keys: ['s'],
    dbs: { main: { password: 's' } },
  });
});

test('a watch follows a rotated file', async () => {
  const { write } = scratch();
  const live = await watch(managerOf(fileEnv({ values: { DB_PASSWORD_FILE: write('password', 'one') } })), schema);
  onTestFinished(live.close);
  write('password', 'two\n');
  await vi.waitFor(() => expect(live.current.db.password).toBe('two'), PATIENCE);
});

test('with env beside it, the fields of items and a whole list may come from files', () => {
  const file = scratch().write('secret', 'a,b\n');
  const login = { user: field.string({ default: 'shop' }), password: field.string() };
  const nested = { list: field.list(login), record: field.record(login), keys: field.list(field.string()) };
  const values = { APP_LIST_0_PASSWORD_FILE: file, APP_RECORD_MAIN_PASSWORD_FILE: file, APP_KEYS_FILE: file };
  const item = { user: 'shop', password: 'a,b' };
  const manager = managerOf(...both(values)).strict();
  expect(manager.load(nested)).toEqual({ list: [item], record: { main: item }, keys: ['a', 'b'] });
});

test("NAME_FILE does not become a key of NAME's record", () => {
  const values = { APP_TOKENS_CI_FILE: scratch().write('ci', 'one'), APP_TOKENS_OPS: 'two' };
  expect(load({ tokens: field.record(field.string()) }, ...both(values)).tokens).toEqual({ ci: 'one', ops: 'two' });
});

test('a key that starts with a slash is not shown as a path', () => {
  const report = (path) => printed(managerOf(...both({ APP_DB_PASSWORD_FILE: path })).explain(schema));
  expect(report('/Qzxjk9/abc+D==')).not.toContain('Qzxjk');
  expect(report('/vault/secrets/db')).toContain('/vault/secrets/db');
});

test('quotes or a line end around the path are named as the cause', () => {
  const file = scratch().write('password', 'x');
  for (const path of [`"${file}"`, `${file}\r`]) {
    expect(issuesOf(schema, ...both({ APP_DB_PASSWORD_FILE: path }))[0].message).toMatch(
      /quotes, spaces or a line end/,
    );
  }
});

test('letter case does not count on Windows, and does elsewhere', () => {
  const values = { Db_Password_File: scratch().write('password', 'x') };
  expect(load(schema, fileEnv({ values: caseless(values) })).db.password).toBe('x');
  expect(issuesOf(schema, fileEnv({ values }))).toMatchObject([{ code: 'missing' }]);
});

test("a name that only one of a variant's cases has is claimed", () => {
  const cases = { a: { key: field.string() }, b: { key: field.string({ env: 'B_KEY' }) } };
  const values = { APP_STORE_KIND: 'b', APP_B_KEY_FILE: scratch().write('key', 'x') };
  expect(
    managerOf(...both(values))
      .strict()
      .load({ store: variant('kind', cases) }),
  ).toEqual({ store: { kind: 'b', key: 'x' } });
});

describe('in a .env file', () => {
  test('NAME_FILE is found, and is neither unknown nor a key', () => {
    const { dir, write } = scratch();
    write('one', '1\n');
    const text = `DIR=${dir}\nAPP_DB_PASSWORD_FILE=\${DIR}/one\nAPP_TOKENS_CI_FILE=${write('two', '2')}\nAPP_LOG_FILE=/log`;
    const manager = managerOf(
      fileEnv({ values: {}, prefix: 'APP' }),
      dotenv({ text }, { prefix: 'APP', expand: true }),
    );
    const more = { tokens: field.record(field.int()), log: field.string({ optional: true }), logFile: field.string() };
    expect(manager.strict({ advisories: true }).load({ ...schema, ...more })).toEqual({
      db: { password: '1' },
      tokens: { ci: 2 },
      logFile: '/log',
    });
  });

  test('the first provider wins, and an empty variable gives way', () => {
    const { write } = scratch();
    const [first, second] = ['first', 'second'].map((name) =>
      dotenv({ text: `DB_PASSWORD_FILE=${write(name, name)}` }),
    );
    const own = fileEnv({ values: { DB_PASSWORD_FILE: write('own', 'own') } });
    const winner = (...providers) => load(schema, ...providers).db.password;
    expect(winner(vars({}), first, own)).toBe('own');
    expect(winner(own, first, vars({}), second)).toBe('first');
    expect(winner(own, first)).toBe('own');
    expect(winner(fileEnv({ values: { DB_PASSWORD_FILE: '' } }), second, first)).toBe('second');
  });

  test('that sets the value too, it gives way with an advisory', () => {
    const providers = [
      fileEnv({ values: {} }),
      dotenv({ text: 'DB_PASSWORD=dev\nDB_PASSWORD_FILE=/run/secrets/absent' }),
    ];
    expect(load(schema, ...providers).db.password).toBe('dev');
    expect(warningsOf(schema, ...providers)).toMatchObject([{ advisory: true, key: 'DB_PASSWORD_FILE', line: 2 }]);
  });

  test('a fault of its value has its line', () =>
    expect(
      issuesOf(schema, fileEnv({ values: {} }), dotenv({ text: '\nDB_PASSWORD_FILE=${NO}' }, { expand: true })),
    ).toMatchObject([
      { path: 'db.password', key: 'DB_PASSWORD_FILE', line: 2, message: expect.stringContaining('${NO}') },
    ]));

  test('that came from a URL, it reads nothing', () => {
    const fetched = dotenv({ text: `DB_PASSWORD_FILE=${scratch().write('a', 'x')}`, file: 'https://a.test/.env' });
    expect(issuesOf(schema, fileEnv({ values: {} }), fetched)).toMatchObject([{ code: 'missing' }]);
  });

  test('a watch follows the name to another file, and then that file', async () => {
    const { write } = scratch();
    const point = (name) => write('.env', `DB_PASSWORD_FILE=${write(`secrets/${name}`, name)}`);
    const live = await watch(managerOf(fileEnv({ values: {} }), dotenv(point('one'))), schema);
    onTestFinished(live.close);
    point('two');
    await vi.waitFor(() => expect(live.current.db.password).toBe('two'), PATIENCE);
    write('secrets/two', 'three');
    await vi.waitFor(() => expect(live.current.db.password).toBe('three'), PATIENCE);
  });
});

describe('under nesting', () => {
  const options = { prefix: 'APP', nesting: '__' };

  test('names are matched as env matches them', () => {
    const file = scratch().write('secret', 's');
    const values = { app__db__rootPassword_file: file, APP_DBS__MAIN__KEY_FILE: file, APP_DB__LOG_FILE: '/log' };
    const text = field.string({ optional: true });
    const nested = {
      db: { rootPassword: text, log: text, logFile: text, user: text },
      dbs: field.record({ key: text }),
    };
    const providers = [
      env({ ...options, values }),
      dotenv({ text: `APP_DB__USER_FILE=${file}` }, options),
      fileEnv({ ...options, values }),
    ];
    expect(
      managerOf(...providers)
        .strict({ advisories: true })
        .load(nested),
    ).toEqual({
      db: { rootPassword: 's', logFile: '/log', user: 's' },
      dbs: { main: { key: 's' } },
    });
  });

  test('a hint spells the name that way', () =>
    expect(issuesOf(schema, fileEnv({ nesting: '__', values: {} }))[0].message).toBe(
      'is missing; set DB__PASSWORD_FILE',
    ));

  test('a fileEnv that lacks the option says so', () => {
    const values = { DB__PASSWORD_FILE: '/run/secrets/db' };
    const optional = { db: { password: field.string({ optional: true }) } };
    expect(warningsOf(optional, env({ nesting: '__', values }), fileEnv({ values }))).toMatchObject([
      { advisory: true, message: expect.stringContaining("nesting: '__'") },
    ]);
  });
});
