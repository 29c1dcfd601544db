import fc from 'fast-check';
import { managerOf, SEEDED, vars } from 'test-support';
import { describe, expect, test, vi } from 'vitest';
import { formatOf } from '../src/init/read.js';
import { drafted } from './drafts.js';

test('a URL keeps its text, and is still checked', () => {
  const text = 'BASE=https://Shop.example.com:443\nDB=sqlite:///%root%/a.db\nTILES=https://h/{z}/{x}';
  expect(drafted('a.env', text).load()).toEqual({
    base: 'https://Shop.example.com:443',
    db: 'sqlite:///%root%/a.db',
    tiles: 'https://h/{z}/{x}',
  });
  expect(drafted('a.env', text, { BASE: 'shop' }).load).toThrow(/scheme/);
});

test.each([
  ['a.env', 'AWS_ACCOUNT_ID=123456789012', { awsAccountId: '123456789012' }],
  ['a.yaml', 'account: 123456789012\nnodeId: 1', { account: '123456789012', nodeId: 1 }],
  ['a.yaml', 'cpu: 100m\ntimeout: 5m', { cpu: '100m', timeout: 300_000 }],
  ['a.env', 'LOG_LEVEL=off\nTLS=off', { logLevel: 'off', tls: false }],
  ['a.env', 'DOMAIN=null\nDB_PASSWORD=null', { domain: null, dbPassword: null }],
  ['a.json', '{ "args": [1, "a", true] }', { args: [1, 'a', true] }],
  ['a.json', '{ "version": 3, "chatId": 1234567, "tag": "3" }', { version: 3, chatId: 1234567, tag: '3' }],
  ['a.toml', 'version = 2.5\napi_version = 1.10', { version: 2.5, apiVersion: '1.10' }],
  ['a.yaml', 'version: 3\napiVersion: 1.2\nzip: 12345', { version: 3, apiVersion: '1.2', zip: '12345' }],
  ['a.env', 'VERSION=3', { version: '3' }],
])('%s with %j loads as it is meant', (name, text, expected) => {
  expect(drafted(name, text).load()).toEqual(expected);
});

test('NODE_ENV loads from the file, and is unset without it', () => {
  const { schema, load } = drafted('a.env', 'NODE_ENV=development');
  expect(load()).toEqual({ nodeEnv: 'development' });
  expect(managerOf(vars({})).load(schema)).toEqual({});
});

test.each([
  ['# Database\nDB_HOST=a\nDB_PORT=1', undefined],
  ['# Redis\nREDIS_URL=a', undefined],
  ['# API KEYS\nMAPS_KEY=', undefined],
  ['# Signup config\nDISABLE_SIGNUP=no\nSITE=a', undefined],
  ['# Configuration of the service that sends mail\nMAIL_HOST=a\n# MAIL_HOST=b\nMAIL_PORT=1', undefined],
  ['# --- Sending of mail ---\nHOST=a', undefined],
  ['### Sending of mail ###\nHOST=a', undefined],
  ['# ======\n# Outgoing mail\n# ======\nHOST=a', undefined],
  ['# ======\n# Mail\n# ======\n# The server to use\nHOST=a', 'The server to use'],
  ['# Mail\n# The server to use\nHOST=a', 'The server to use'],
  ['# ------\n# Where mail goes first.\n# ------\nHOST=a', 'Where mail goes first.'],
  ['# Port number\nPORT=1\nHOST=a', 'Port number'],
  ['# options: smtp | log\nDRIVER=log\nFROM=a', 'options: smtp | log'],
  ['# Log slow queries\nDEBUG_DB=no\n\nHOST=a', 'Log slow queries'],
  ['# Seconds until\n# a retry\nWAIT=1', 'Seconds until\na retry'],
])('the first variable of %j has the description %j', (text, description) => {
  expect(Object.values(drafted('a.env', text).schema)[0].options.description).toBe(description);
});

test('an empty list or map holds anything', () => {
  const variables = { APP_RULES: '[{"a":[1]}]', APP_LIMITS: '{"cpu":{"max":2}}' };
  expect(drafted('a.yaml', 'rules: []\nlimits: {}', variables).load()).toEqual({
    rules: [{ a: [1] }],
    limits: { cpu: { max: 2 } },
  });
});

test.each([
  ['settings.json.template', 'json'],
  ['config.toml.sample', 'toml'],
  ['config.example.YML', 'yaml'],
  ['.env.dev.example', 'env'],
  ['.env.json', 'json'],
  ['env-example', 'env'],
])('%s is %s', (name, format) => {
  expect(formatOf(name)).toBe(format);
});

describe('references', () => {
  test.each([
    ['a.env', 'A=x\nB="${A}/y"\nC=\'${A}\'', { a: 'x', b: 'x/y', c: '${A}' }, 'expand: true'],
    ['a.env', 'A=1\nB=$A', { a: 1, b: 1 }, 'expand: { bare: true }'],
    ['a.env', 'A="say \\"hi\\" for \\$5"', { a: 'say "hi" for $5' }, 'escapes: true'],
    ['a.env', 'A=x\nB="${A} \\${A}"', { a: 'x', b: 'x ${A}' }, 'escapes: true, expand: true'],
    ['a.json', '{ "port": "${NO_SUCH:9001}", "a": "${NO_SUCH:}" }', { port: 9001, a: '' }, 'expand: true'],
    ['a.yaml', 'hosts: ${NO_SUCH:[]}', { hosts: [] }, 'expand: true'],
  ])('%s with %j is expanded, and not copied', (name, text, expected, option) => {
    const { code, load } = drafted(name, text);
    expect(code).toContain(`${option} }`);
    expect(load()).toEqual(expected);
    expect(code.replace("'${A}'", '')).not.toMatch(/\$\{?[A-Z]/);
  });

  test.each([
    ['a.env', 'A=x\nB=$A\nC=pa$word'],
    ['a.env', 'AVATAR=https://h/${hash}'],
    ['a.env', 'SHARE="\\\\server\\share"'],
    ['a.yaml', 'command: echo $HOME'],
  ])('%s with %j gets no option that would damage a value', (name, text) => {
    expect(drafted(name, text).code).not.toMatch(/expand|escapes/);
  });

  test("one that the file cannot fill is pointed out, and nothing of this shell's is copied", () => {
    vi.stubEnv('SHOP_REGION', '42');
    const { code, warnings, manager, schema } = drafted('a.yaml', '\nregion: ${SHOP_REGION}', { SHOP_REGION: '42' });
    expect(warnings).toMatchObject([{ path: 'region', line: 2, message: expect.stringContaining('cannot fill') }]);
    expect(code).toContain('region: field.string(),');
    expect(manager.load(schema)).toEqual({ region: '42' });
    vi.unstubAllEnvs();
  });
});

describe('variables that are commented out', () => {
  const TEXT = `# The port of the database
# DB_PORT=3306
HOST=a
# HOST=b
#MODE=1
#MODE=fast # Or slow
# unset = off
#     EXAMPLE_ONLY=1 npm start
`;

  test('become optional fields with their type and description', () => {
    const { schema, load } = drafted('a.env', TEXT);
    expect(Object.keys(schema)).toEqual(['dbPort', 'host', 'mode']);
    expect(schema.dbPort.options.description).toBe('The port of the database');
    expect(load()).toEqual({ host: 'a' });
    expect(drafted('a.env', TEXT, { DB_PORT: '1', MODE: 'slow' }).load()).toEqual({
      dbPort: 1,
      host: 'a',
      mode: 'slow',
    });
  });

  test('are enough for a schema', () => {
    expect(drafted('a.env', '# A_PORT=1').schema.aPort.type).toBe('port');
  });
});

test('the module for any .env file loads it', () => {
  const name = fc.constantFrom(
    'A',
    'A_B',
    'A_0',
    'HOSTS',
    'HOSTS_0',
    'HOSTS_1',
    'a',
    'a_b',
    'PORT',
    'A_ID',
    '_A',
    'A__B',
  );
  const value = fc.constantFrom(
    '',
    '""',
    '1',
    '007',
    'a,b',
    '1,2',
    'null',
    'no',
    '5s',
    'a://b',
    '[1]',
    '" a "',
    "'$A'",
  );
  const lines = fc.uniqueArray(fc.tuple(name, value, fc.boolean()), { minLength: 1, selector: ([each]) => each });
  const property = fc.property(lines, (entries) => {
    const text = entries.map(([each, written, isOff]) => `${isOff ? '# ' : ''}${each}=${written}`).join('\n');
    const { manager, schema } = drafted('a.env', `SET=1\n${text}`);
    expect(manager.strict().explain(schema).issues).toEqual([]);
  });
  fc.assert(property, { ...SEEDED, numRuns: 100 });
});
