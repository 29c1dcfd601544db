import { field, group, variant } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { orWords } from '@cfgstack/fields';
import { json } from '@cfgstack/json';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { load, managerOf, SEEDED, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';
import { writeEffective } from '../src/effective/write.js';
import { traced } from '../src/project/examined.js';
import { folder, moduleOf } from './bin.js';

const nesting = '__';
const open = (fields = {}) => group(fields, { open: true });
const linesOf = (text) =>
  Object.fromEntries(
    text
      .split('\n')
      .filter(Boolean)
      .map((line) => line.split(/=(.*)/, 2)),
  );

const READERS = {
  yaml: (text) => yaml({ text }),
  json: (text) => json({ text }),
  env: (text, options) => dotenv({ text }, options),
  'docker-env': (text, options) => env({ values: linesOf(text), ...options }),
};

const effective = async (schema, format, ...providers) =>
  writeEffective(await traced(managerOf(...providers), schema), { format, path: '' });

describe.each(Object.entries(READERS))('an effective %s file', (format, reader) => {
  test('gives back each shape', async () => {
    const schema = {
      mail: open({ host: field.string() }),
      caches: field.list(open()),
      store: variant('kind', { disk: {}, s3: { size: field.int() } }, { open: true }),
      servers: field.list(field.string()),
      ldap: field.record({ limit: orWords(field.int(), { unlimited: Infinity }) }, { keysFrom: 'servers' }),
      keep: field.duration({ month: '30d' }),
    };
    const values = {
      MAIL__POOL: 'no',
      MAIL__PORT: '587',
      MAIL__PORTS: '2,3',
      MAIL__CODE: '007',
      CACHES__0__TTL: '5',
      STORE: '{"kind":"s3","size":1,"acl":null}',
      SERVERS: 'myCorp',
      LDAP__MY_CORP__LIMIT: 'Unlimited',
      LDAP__OLD__LIMIT: 'x',
      KEEP: '2 months',
    };
    const text = 'mail: { host: h, pool: true, port: 25, ports: [1] }\ncaches: [{ ttl: 1 }]';
    const providers = [env({ values, nesting }), yaml({ text })];
    const written = await effective(schema, format, ...providers);
    const again = reader(written.text, { nesting });
    expect([written.notes, warningsOf(schema, again)]).toEqual([[], []]);
    expect(load(schema, again)).toStrictEqual(load(schema, ...providers));
  });

  test('gives back any data of an open group', async () => {
    const leaf = fc.constantFrom(1, 1.5, true, null, '', '1', 'true', 'null', "it's", 'a #b', [], [1, 'a'], [{ a: 1 }]);
    const keys = fc.constantFrom('a', 'a_b', 'aB', 'x.y', 'TLS');
    const { map } = fc.letrec((tie) => ({
      map: fc.dictionary(keys, fc.oneof({ maxDepth: 2 }, leaf, tie('map')), { noNullPrototype: true }),
    }));
    const schema = { mail: open() };
    const property = fc.asyncProperty(map, async (mail) => {
      const { text, notes } = await effective(
        schema,
        format,
        env({ values: {} }),
        json({ text: JSON.stringify({ mail }) }),
      );
      expect([load(schema, reader(text)), notes]).toEqual([{ mail }, []]);
    });
    await fc.assert(property, { ...SEEDED, numRuns: 60 });
  });

  test('leaves out a key that is named as a password is', async () => {
    const { text, notes } = await effective(
      { mail: open() },
      format,
      yaml({ text: 'mail: { a: 1, auth: { pass: swordfish } }' }),
    );
    expect(notes).toEqual(['Left out mail.auth.pass: secret']);
    expect(load({ mail: open() }, reader(text))).toEqual({ mail: { a: 1, auth: {} } });
  });
});

test('at the top level, a key that no variable would give back is left out, with a note', async () => {
  const file = yaml({ text: 'logLevel: info\ntls: { on: true }\nport: 25' });
  expect(await effective(open(), 'env', env({ values: {}, prefix: 'APP', nesting }), file)).toEqual({
    text: 'APP_LOG_LEVEL=info\nAPP_TLS__ON=true\n',
    notes: ['Left out port: this format cannot hold its value'],
  });
  expect((await effective(open(), 'env', env({ values: {} }), file)).text).toBe('');
});

describe('run', () => {
  const SCHEMA = `{
    mail: group({}, { open: true }),
    store: { kind: field.string({ default: 'disk' }) },
    user: { name: field.string({ optional: true }) },
    servers: field.list(field.string(), { optional: true }),
    ldap: field.record({ port: field.port() }, { keysFrom: 'servers' }),
  }`;
  const PROVIDERS = "env({ nesting: '__' }), dotenv('.env', { nesting: '__', optional: true }), yaml('a.yaml')";
  const LINES = `MAIL__PORT=587\nMAIL__AUTH__PASS=pw\nSTORE='{"kind":"s3"}'\nSERVERS=a\nLDAP__A__PORT=1\nLDAP__OLD__PORT=x\n`;
  const project = (files) =>
    folder({
      'cfgstack.config.mjs': moduleOf(SCHEMA, PROVIDERS),
      'a.yaml': 'mail: { port: 25, poolSize: 2 }',
      ...files,
    });

  function passed({ run }, flags, shell = {}) {
    const { stdout, stderr } = run(
      ['run', ...flags, '--', process.execPath, '-p', 'JSON.stringify(process.env)'],
      shell,
    );
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  }

  test('passes them all, and calls none a stray', () => {
    const files = project({ '.env': LINES });
    expect(passed(files, [])).toMatchObject({
      MAIL: '{"port":587,"poolSize":2,"auth":{"pass":"pw"}}',
      MAIL__PORT: '587',
      MAIL__AUTH__PASS: 'pw',
      STORE__KIND: 's3',
      LDAP: '{"a":{"port":1}}',
    });
    expect(passed(files, ['--only', 'servers'])).not.toHaveProperty('MAIL__PORT');
  });

  test("with -e withholds the shell's, but not other text at a group's name", () => {
    const shell = {
      MAIL__HOST: 'dev',
      mail__tls__ca: 'dev',
      USER: '{"name":"dev"}',
      LDAP__B__PORT: '2',
      STORE: '/var',
    };
    const variables = passed(project({ 'prod.env': LINES }), ['-e', 'prod.env'], shell);
    expect(Object.keys(shell).filter((name) => name in variables)).toEqual(['STORE']);
    expect(variables).toMatchObject({ MAIL__PORT: '587', STORE__KIND: 's3' });
  });
});

test.each(['flat.yaml', 'flat'])('--isolated drops the .env files, and not the YAML file %s', (name) => {
  const schema = '{ a: field.string({ optional: true }), b: field.string({ optional: true }) }';
  const providers = `env(), yaml('${name}', { flat: true }), { ...dotenv('own.env'), name: 'own' }`;
  const { run } = folder({
    'cfgstack.config.mjs': moduleOf(schema, providers),
    [name]: 'A: x',
    'own.env': 'B=y',
    'prod.env': '',
  });
  const { stderr } = run('check -e prod.env');
  expect(stderr).toContain('add --isolated to check without own.env');
  expect(stderr).not.toContain(name);
  expect(JSON.parse(run('explain -f json -e prod.env --isolated').stdout)).toEqual({ a: 'x' });
});
