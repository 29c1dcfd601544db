import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { field, group } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { fileEnv, secretsDir } from '@cfgstack/secrets';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, scratch, vars, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';

const nesting = '__';
const open = (fields = {}) => group(fields, { open: true });
const both = (values, prefix?) => [env({ values, prefix, nesting }), fileEnv({ values, prefix, nesting })];

function quietly(schema, ...providers) {
  expect(warningsOf(schema, ...providers)).toEqual([]);
  return load(schema, ...providers);
}

describe('below an open group', () => {
  const schema = { mail: open() };
  const base = yaml({ text: 'mail: { auth: { user: tom, pin: old } }' });
  const expected = { mail: { auth: { user: 'tom', pin: 'swordfish' } } };

  test.each([undefined, 'APP'])('NAME_FILE sets a key, under the prefix %s', (prefix) => {
    const name = `${prefix ? 'APP_' : ''}MAIL__AUTH__PIN_FILE`;
    const path = scratch().write('pin', 'swordfish\n');
    const inFile = [...both({}, prefix), dotenv({ text: `${name}=${path}` }, { prefix, nesting })];
    for (const providers of [both({ [name]: path }, prefix), inFile]) {
      expect(quietly(schema, ...providers, base)).toEqual(expected);
      expect(JSON.stringify(managerOf(...providers, base).explain(schema))).not.toContain('swordfish');
    }
    expect(issuesOf(schema, ...both({ [name]: '/absent' }, prefix), base)).toMatchObject([{ path: 'mail.auth.pin' }]);
  });

  test('NAME_FILE works in an item, and at the top level under a prefix', () => {
    const path = scratch().write('pin', 'x');
    const caches = field.record(open());
    expect(quietly({ caches }, ...both({ CACHES__A__PIN_FILE: path }))).toEqual({ caches: { a: { pin: 'x' } } });
    expect(quietly(open(), ...both({ APP_PIN_FILE: path, OTHER_FILE: path }, 'APP'))).toEqual({ pin: 'x' });
    expect(quietly(open(), ...both({ PIN_FILE: path }))).toEqual({});
  });

  test("a driver's own option for a file stays one", () => {
    const values = { MAIL__TLS__CA_FILE: '/new', MAIL__keyFile: '/key', MAIL__LOG__FILE: '/log' };
    expect(quietly(schema, ...both(values), yaml({ text: 'mail: { tls: { caFile: /old } }' }))).toEqual({
      mail: { tls: { caFile: '/new' }, keyFile: '/key', log: { file: '/log' } },
    });
  });

  test('a NAME_FILE that cannot be read says how to set the key itself', () => {
    const declared = { mail: open({ pin: field.string() }) };
    const issues = issuesOf(declared, ...both({ MAIL__PIN_FILE: '/absent', MAIL__LOG_FILE: '/absent' }));
    expect(issues.map(({ path, message }) => [path, message.includes('camelCase')])).toEqual([
      ['mail.pin', false],
      ['mail.log', true],
    ]);
  });

  test('secretsDir sets a key under nesting, and says so without it', () => {
    const { dir, write } = scratch();
    write('mail__auth__pin', 'swordfish\n');
    const provider = secretsDir(dir, { nesting });
    expect(quietly(schema, provider, base)).toEqual(expected);
    expect(JSON.stringify(managerOf(provider, base).explain(schema))).not.toContain('swordfish');
    expect(warningsOf(schema, secretsDir(dir), base)).toMatchObject([{ message: expect.stringContaining('nesting') }]);
  });

  test('secretsDir keeps the spelling of a new key, and finds declared fields too', () => {
    const { dir, write } = scratch();
    write('app_mail__accessKeyId', 'a');
    write('APP_MAIL__max-size', '2');
    const provider = secretsDir(dir, { nesting, prefix: 'app' });
    expect(quietly({ mail: open({ maxSize: field.int() }) }, provider).mail).toEqual({ accessKeyId: 'a', maxSize: 2 });
  });
});

describe('a dot in the name of a file, under nesting', () => {
  const optional = field.string({ optional: true });
  const schema = {
    logLevel: optional,
    mail: open({ maxSize: optional }),
    tokens: field.record(field.string(), { optional: true }),
  };
  function directoryWith(file, joint = nesting) {
    const { dir, write } = scratch();
    write(file, 'x');
    return secretsDir(dir, { nesting: joint });
  }

  test.each([
    ['log.level', nesting, { logLevel: 'x' }],
    ['mail__max.size', nesting, { mail: { maxSize: 'x' } }],
    ['mail__tls.crt', nesting, { mail: { 'tls.crt': 'x' } }],
    ['tokens__api.test', nesting, { tokens: { 'api.test': 'x' } }],
    ['mail.max-size', '.', { mail: { maxSize: 'x' } }],
  ])('%s', (file, joint, expected) => {
    expect(quietly(schema, directoryWith(file, joint))).toEqual({ mail: {}, ...expected });
  });

  test('gets an advisory where it stands between levels', () => {
    expect(warningsOf(schema, directoryWith('mail.max.size'))).toMatchObject([
      { advisory: true, key: 'mail.max.size', message: expect.stringContaining('MAIL__MAX_SIZE') },
    ]);
  });
});

test.each([{}, { open: true }])("a group's own name reads no file: %j", (options) => {
  const { dir, write } = scratch();
  const schema = { db: group({ host: field.string({ default: 'h' }) }, options) };
  for (const text of ['{"host":"other"}', '{"level":1}\n{"level":2}\n']) {
    const providers = [fileEnv({ values: { DB_FILE: write('db', text) } }), secretsDir(dir)];
    expect(quietly(schema, ...providers)).toEqual({ db: { host: 'h' } });
  }
});

describe('a reference', () => {
  const schema = {
    db: { pin: field.string({ secret: true, optional: true }) },
    mail: open(),
    vault: group({}, { open: true, secret: true }),
    caches: field.record(open(), { optional: true }),
    copy: field.string(),
  };

  function shownCopy(name, text) {
    const values = { [name]: text };
    const providers = [env({ values, nesting }), yaml({ text: `copy: a \${${name}}` }, { expand: { values } })];
    expect(load(schema, ...providers).copy).toBe(`a ${text}`);
    const { fields } = managerOf(...providers).explain(schema);
    return fields.find(({ path }) => path === 'copy').value;
  }

  test.each([
    ['VAULT__A__B', 'swordfish'],
    ['VAULT', '{"a":"swordfish"}'],
    ['mail__auth__pass', 'swordfish'],
    ['MAIL', '{"password":"swordfish"}'],
    ['CACHES__REDIS__API_KEY', 'swordfish'],
    ['DB', '{"pin":"swordfish"}'],
  ])('to %s keeps its secret', (name, text) => expect(shownCopy(name, text)).not.toContain('swordfish'));

  test.each(['MAIL__HOST', 'MAIL', 'DB', 'VAULTS__A'])('to %s shows its plain text', (name) => {
    expect(shownCopy(name, 'plain')).toBe('a plain');
  });
});

test('a file can still set a nullable group to null', () => {
  const { dir, write } = scratch();
  const schema = { db: group({ host: field.string() }, { nullable: true }) };
  for (const provider of [fileEnv({ values: { DB_FILE: write('db', 'null') } }), secretsDir(dir)]) {
    expect(load(schema, provider)).toEqual({ db: null });
  }
});

test('a list chooses which files of a record count', () => {
  const schema = { names: field.list(field.string()), ldap: field.record({ pin: field.int() }, { keysFrom: 'names' }) };
  const values = { NAMES: 'myCorp', LDAP_MY_CORP_PIN_FILE: scratch().write('a', '1'), LDAP_OLD_PIN_FILE: '/absent' };
  expect(quietly(schema, vars(values), fileEnv({ values })).ldap).toEqual({ myCorp: { pin: 1 } });
});

describe('a .env file that names an absent file', () => {
  const schema = { log: field.string({ default: 'info' }) };
  const providers = (path) => [fileEnv({ values: {} }), dotenv({ text: `\nLOG_FILE=${path}`, file: '.env' })];

  test('gets an advisory that does not show the path, and the next provider is asked', () => {
    expect(
      managerOf(...providers('swordfish'))
        .strict()
        .load(schema),
    ).toEqual({ log: 'info' });
    const warnings = warningsOf(schema, ...providers('swordfish'));
    expect(warnings).toMatchObject([{ advisory: true, key: 'LOG_FILE', file: '.env', line: 2 }]);
    expect(JSON.stringify(warnings)).not.toContain('swordfish');
  });

  test('gets none if a variable above sets the field', () => {
    expect(quietly(schema, vars({ LOG: 'debug' }), ...providers('/absent'))).toEqual({ log: 'debug' });
  });

  test('is refused once that file has been read', () => {
    const { dir, write } = scratch();
    const same = providers(write('log', 'debug'));
    expect(load(schema, ...same)).toEqual({ log: 'debug' });
    rmSync(join(dir, 'log'));
    expect(issuesOf(schema, ...same)).toMatchObject([{ code: 'source', path: 'log' }]);
  });
});

test.each([
  ['values', () => fileEnv({ values: 'A=1' })],
  ['maxBytes', () => fileEnv({ values: {}, maxBytes: '1MB' })],
  ['optional', () => secretsDir(scratch().dir, { optional: 'yes' })],
  ['prefix', () => secretsDir(scratch().dir, { prefix: true })],
])('a %s option of the wrong type gets an advisory', (name, provider) => {
  expect(warningsOf({ a: field.string({ optional: true }) }, provider())).toMatchObject([
    { advisory: true, message: expect.stringContaining(`the ${name} option must be`) },
  ]);
});
