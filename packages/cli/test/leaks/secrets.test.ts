import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { moduleOf } from '../bin.js';
import { project } from './repository.js';

const SECRET = 'field.string({ secret: true })';
/** A file with one value a line, so that a finding's line tells which value was searched for. */
const OUT = Array.from({ length: 9 }, (_, index) => `canary-${index + 1}`).join('\n');

function searchedFor(schema, providers, files, { line = '', variables = {}, imports = '' } = {}) {
  const { findings } = project({ 'config.mjs': imports + moduleOf(schema, providers), out: OUT, '.env': '', ...files });
  return findings(`out ${line}`, variables).map((finding) => finding.replace(' out:', ' '));
}

describe('scan searches for', () => {
  test('the values that lost, in flags, variables and files', () => {
    const files = {
      '.env': 'DB_PASSWORD=canary-3',
      'a.yaml': 'DB: { password: canary-4 }',
      'b.yaml': 'db.password: canary-5',
    };
    const options = { line: '-- --db-password canary-1', variables: { DB_PASSWORD: 'canary-2', OTHER: 'canary-6' } };
    const providers = "args(), env(), dotenv('.env'), yaml('a.yaml'), yaml('b.yaml')";
    expect(searchedFor(`{ db: { password: ${SECRET} } }`, providers, files, options)).toEqual(
      [1, 2, 3, 4, 5].map((line) => `db.password ${line}`),
    );
  });

  test('the values of each file of --env-file, and not those of the shell', () => {
    const files = { 'a.env': 'APP_TOKEN=canary-1', 'b.env': 'APP_TOKEN=canary-2\nTOKEN=canary-4' };
    const options = { line: '-e a.env -e b.env', variables: { APP_TOKEN: 'canary-3' } };
    expect(searchedFor(`{ token: ${SECRET} }`, "env({ prefix: 'APP' })", files, options)).toEqual([
      'token 1',
      'token 2',
    ]);
  });

  test('the items of lists and records, and the other cases of a variant', () => {
    const schema = `{
      keys: field.list(field.string(), { secret: true }),
      byName: field.record(${SECRET}),
      servers: field.list(group({ host: field.string(), password: ${SECRET} })),
      mail: variant('kind', { smtp: { password: ${SECRET} }, none: {} }),
    }`;
    const files = {
      '.env': 'KEYS=canary-1, canary-2\nBY_NAME=a:canary-3\nBY_NAME_B=canary-4\nSERVERS_0_PASSWORD=canary-5',
      'a.yaml': 'servers: [{ host: canary-8, password: canary-6 }]\nmail: { kind: none, password: canary-7 }',
    };
    expect(searchedFor(schema, "dotenv('.env'), yaml('a.yaml')", files)).toEqual([
      'keys.0 1',
      'keys.1 2',
      'byName.a 3',
      'byName.* 4',
      'servers.0.password 5',
      'servers.0.password 6',
      'mail.password 7',
    ]);
  });

  test("the members of a group's own variable, and the passwords of an open group", () => {
    const schema = `{ db: { user: field.string(), password: ${SECRET} }, driver: group({}, { open: true }) }`;
    const variables = {
      DB: '{"user":"canary-9","password":"canary-1"}',
      DRIVER__PASSWORD: 'canary-2',
      DRIVER__NAME: 'canary-8',
    };
    const files = { 'a.yaml': 'driver: { ssl: { passphrase: canary-3, ca: canary-7 } }' };
    expect(searchedFor(schema, "env({ nesting: '__' }), yaml('a.yaml')", files, { variables })).toEqual([
      'db.password 1',
      'driver.password 2',
      'driver.ssl 3',
    ]);
  });

  test('all of a secret source, but for what the schema says is no secret', () => {
    const schema = `{ a: field.string(), b: field.string({ public: true }), c: field.string({ secret: false }), d: field.string() }`;
    const files = {
      'run/a': 'canary-1\n',
      'run/b': 'canary-2',
      'run/c': 'canary-3',
      'run/other': 'canary-4',
      d: 'canary-5',
      ca: 'canary-6',
    };
    const options = {
      imports: "import { fileEnv, secretsDir } from '@cfgstack/secrets';",
      variables: { D_FILE: 'd', SSL_CERT_FILE: 'ca' },
    };
    expect(searchedFor(schema, "secretsDir('run'), fileEnv()", files, options)).toEqual(['a 1', 'OTHER 4', 'd 5']);
  });

  test('the values of a source that cannot list its names', () => {
    const provider = "{ name: 'own', read: () => ({ get: (name) => ({ TOKEN: 'canary-1' })[name] }) }";
    expect(searchedFor(`{ token: ${SECRET} }`, provider, {})).toEqual(['token 1']);
  });

  test('the passwords in URLs and connection strings, as they are typed', () => {
    const files = {
      '.env': `URL=postgres://canary-9:canary%2D1@db/app\nTEXT="Server=db;Password='canary-2';"\nUNREAD=redis://:canary-3@cache`,
    };
    const variables = { HTTPS_PROXY: 'http://me:canary-4@proxy' };
    expect(
      searchedFor('{ url: field.url(), text: field.string() }', "env(), dotenv('.env')", files, { variables }),
    ).toEqual(['url 1', 'text 2', 'UNREAD 3']);
  });

  test('the members of secret JSON, but not its type and URLs', () => {
    const variables = {
      ACCOUNT: '{"type":"canary-9","token_uri":"canary-8","private_key":"canary-1","more":["canary-2"]}',
    };
    expect(searchedFor('{ account: field.json({ secret: true }) }', 'env()', {}, { variables })).toEqual([
      'account 1',
      'account 2',
    ]);
  });

  test('the fields that a library has marked as credentials, and the credentials that such a field holds', () => {
    const mark = 'delegated: { credential: true }';
    const schema = `{
      apiKey: field.string({ ${mark} }),
      stripe: field.string({ ${mark}, env: 'STRIPE_KEY' }),
      hashing: field.json({ ${mark} }),
      password: field.string(),
    }`;
    const variables = {
      API_KEY: 'canary-1',
      STRIPE_KEY: 'canary-2',
      HASHING: '{"pepper":"canary-3","note":"canary-8"}',
      PASSWORD: 'canary-9',
    };
    expect(searchedFor(schema, 'env()', {}, { variables })).toEqual(['apiKey 1', 'stripe 2', 'hashing 3']);
  });

  test('the unmarked credentials of a Zod object, but for one whose metadata says that it is none', () => {
    const zod = pathToFileURL(createRequire(import.meta.url).resolve('zod'));
    const imports = `import { z } from '${zod}'; import { fromSchema } from '@cfgstack/standard-schema';`;
    const schema = `fromSchema(z.object({
      STRIPE_SECRET_KEY: z.string().min(1),
      db: z.object({ password: z.string().optional(), user: z.string() }),
      DEMO_TOKEN: z.string().meta({ secret: false }),
    }))`;
    const variables = {
      STRIPE_SECRET_KEY: 'canary-1',
      DB_PASSWORD: 'canary-2',
      DB_USER: 'canary-8',
      DEMO_TOKEN: 'canary-9',
    };
    expect(searchedFor(schema, 'env()', {}, { imports, variables })).toEqual(['STRIPE_SECRET_KEY 1', 'db.password 2']);
  });

  test("the random parts of a secret URL's path and query, but not its words, nor those of another URL", () => {
    const [inPath, inQuery, id] = ['XyZ12abCD34efGH56', 'q7Lm2Zx9Rt4Vb8Nc1', 'a1B2c3D4e5F6g7H8i9'];
    const variables = {
      HOOK: `https://hooks.example.invalid/incoming-webhooks/${inPath}?v=2&k=${inQuery}`,
      DOCS: `https://example.invalid/${id}`,
    };
    const out = [inPath, inQuery, id, 'hooks.example.invalid/incoming-webhooks/'].join('\n');
    const schema = '{ hook: field.url({ secret: true }), docs: field.url() }';
    expect(searchedFor(schema, 'env()', { out }, { variables })).toEqual(['hook 1', 'hook 2']);
  });

  test('just the settings of --only', () => {
    const options = { line: '--only a', variables: { A: 'canary-1', B: 'canary-2' } };
    expect(searchedFor(`{ a: ${SECRET}, b: ${SECRET}, c: ${SECRET} }`, 'env()', {}, options)).toEqual(['a 1']);
  });
});

test('a common word and a default are left out, and their settings named', () => {
  const schema = `{ url: field.url(), pin: ${SECRET}, a: field.string({ secret: true, default: 'canary-1' }), b: field.url({ default: 'redis://:canary-2@cache' }) }`;
  const { run } = project({
    'config.mjs': moduleOf(schema, "dotenv('.env')"),
    '.env': 'URL=postgres://postgres:postgres@db/app\nPIN=1234\nA=canary-1',
    out: `postgres 1234\n${OUT}`,
  });
  expect(run('scan out')).toMatchObject({
    status: 0,
    stdout: 'The configuration has no secret to search for.\n',
    stderr:
      'A secret is not searched for, as it is too short or too common, in pin\n' +
      'The password inside a value is not searched for, as it is too short or too common, in url\n' +
      "A secret is not searched for, as it is the schema's default, in a\n",
  });
  expect(run('scan out -q').stderr).toBe('');
});

test("an ordinary field with a credential's name is named, until the schema says what it is", () => {
  const schema = `{
    apiKey: field.string(),
    demoToken: field.string({ secret: false }),
    mapToken: field.string({ public: true }),
    tokenIssuer: field.string(),
  }`;
  const { run } = project({ 'config.mjs': moduleOf(schema, 'env()'), out: OUT });
  const variables = { API_KEY: 'canary-1', DEMO_TOKEN: 'canary-2', MAP_TOKEN: 'canary-3', TOKEN_ISSUER: 'canary-4' };
  expect(run('scan out', variables)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^A value is not searched for, .* secret: false, in apiKey\n$/),
  });
});

describe('with a configuration that does not load,', () => {
  const module = (more = '') =>
    moduleOf(`{ token: ${SECRET}, other: ${SECRET}, port: field.port() }`, `dotenv('.env'), ${more}`);

  test.each([
    ['a secret is missing', 'TOKEN=canary-1\nPORT=1', '', /other +is missing/],
    ['a secret cannot be read', 'TOKEN=canary-1\nOTHER=canary#2\nPORT=1', '', /\.env:2/],
    ['a source fails', 'TOKEN=canary-1\nOTHER=canary-2\nPORT=1', "yaml('absent.yaml')", /absent\.yaml/],
  ])('the code is 2 if %s', (_, text, more, cause) => {
    const { status, stdout, stderr } = project({ 'config.mjs': module(more), '.env': text, out: OUT }).run('scan out');
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(cause);
    expect(stderr).toContain('the secrets could not be loaded');
    expect(stderr).not.toContain('canary');
  });

  test.each(['', 'PORT=many'])('the search goes on if the fault is elsewhere (%s)', (port) => {
    const { findings } = project({
      'config.mjs': module(),
      '.env': `TOKEN=canary-1\nOTHER=canary-2\n${port}`,
      out: OUT,
    });
    expect(findings('out')).toEqual(['token out:1', 'other out:2']);
  });
});
