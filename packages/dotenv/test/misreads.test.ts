import { generateKeyPairSync } from 'node:crypto';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { issuesOf, load, managerOf, printed, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';

const raw = String.raw;
const schema = {
  a: field.string(),
  port: field.port({ default: 1 }),
  token: field.string({ secret: true, optional: true }),
};

test.each([
  [raw`"say \"hi\""`, raw`say \"hi\"`, /\\".*escapes: true/],
  [raw`"a\\b"`, raw`a\\b`, /\\\\.*escapes: true/],
  [raw`"a\\nb"`, 'a\\\nb', /escapes: true/],
  [raw`"pa\$s"`, raw`pa\$s`, /\\\$.*escapes: true/],
  [raw`pa\$s`, raw`pa\$s`, /\\\$.*single quotes/],
  [raw`{\"k\":1}`, raw`{\"k\":1}`, /\\".*single quotes/],
  [raw`'it\'s'`, raw`it\'s`, /another kind of quotes/],
  [raw`"\\srv\new"`, '\\\\srv\new', /Windows.*single quotes/],
  [raw`".\nuts"`, '.\nuts', /Windows/],
  [raw`"logs\new"`, 'logs\new', /Windows/],
  [raw`"out\reports"`, 'out\reports', /Windows/],
  [raw`"My Files\logs\nuts"`, 'My Files\\logs\nuts', /Windows/],
  [raw`"%APPDATA%\npm"`, '%APPDATA%\npm', /Windows/],
  [raw`"conf\nlog.xml"`, 'conf\nlog.xml', /Windows/],
  [raw`"CORP\nsmith"`, 'CORP\nsmith', /account/],
  [raw`"{"k":"a\nb"}"`, '{"k":"a\nb"}', /JSON.*single quotes/],

  ['"x";', '"x";', /after its closing quote/],
  ["'x', ", "'x',", /after its closing quote/],
  ['"x" // note', '"x" // note', /after its closing quote/],
  ['"x", "y"', 'x", "y', /several pairs/],
  ['""x""', '"x"', /several pairs/],
  ["'self' 'unsafe-inline'", "self' 'unsafe-inline", /several pairs/],

  ['plumPORT=9', 'plumPORT=9', /runs on into PORT=/],
  ['INFOPORT=9', 'INFOPORT=9', /runs on into PORT=/],
  ['PORT=9', 'PORT=9', /runs on into PORT=/],
  ['plum PORT=9', 'plum PORT=9', /runs on into PORT=/],
  ['two wordsexport PORT=9', 'two wordsexport PORT=9', /runs on into PORT=/],
  ['pg://h/db?ssl=truePORT=9', 'pg://h/db?ssl=truePORT=9', /runs on into PORT=/],
  ['"x"PORT="9"', 'x"PORT="9', /runs on into PORT=/],
  ['plumOTHER_NAME=9', 'plumOTHER_NAME=9', /runs on into another NAME=value/],
  ['"x\nPORT=9\nB=y"', 'x\nPORT=9\nB=y', /later line.*PORT=/],
  ["'x\nPORT=9\n# the users'", 'x\nPORT=9\n# the users', /later line.*PORT=/],
  ['"x\nPORT=9\n"', 'x\nPORT=9\n', /later line.*PORT=/],
])('A=%s is read as dotenv reads it, with an advisory', (written, value, message) => {
  const text = `\nA=${written}`;
  expect(managerOf(dotenv({ text })).strict().load(schema).a).toBe(value);
  expect(warningsOf(schema, dotenv({ text }))).toMatchObject([
    { advisory: true, path: 'a', line: 2, message: expect.stringMatching(message) },
  ]);
  expect(warningsOf(schema, dotenv({ text }, { lenient: true }))).toEqual([]);
  expect(warningsOf({ ...schema, a: field.string({ verbatim: true }) }, dotenv({ text }))).toEqual([]);
  expect(warningsOf({ port: schema.port }, dotenv({ text }))).toEqual([]);
});

test("a field's name tells a path from two lines", () => {
  const names = { dataDir: field.string(), note: field.string() };
  const text = 'DATA_DIR="data\\nuts"\nNOTE="data\\nuts"';
  expect(warningsOf(names, dotenv({ text }))).toMatchObject([{ advisory: true, path: 'dataDir' }]);
});

test('a field that refuses the value says why', () =>
  expect(issuesOf(schema, dotenv({ text: 'A=x\nPORT="80";' }))[0].message).toMatch(/after its closing quote/));

test('a # inside quotes that text follows is not called an open quote', () =>
  expect(issuesOf(schema, dotenv({ text: 'A="x#y";' }))[0].message).toMatch(/after its closing quote/));

test('an assignment that was appended to a comment gives an advisory', () => {
  for (const text of ['A=x\n# the endPORT=9', '\nA=x # the endPORT=9']) {
    expect(warningsOf(schema, dotenv({ text }))).toMatchObject([{ advisory: true, key: 'PORT', line: 2 }]);
  }
  expect(warningsOf(schema, dotenv({ text: 'A=x\n# PORT=9\n#PORT=9\n# SUPPORT=1\n# set MY_PORT=9' }))).toEqual([]);
});

test('lenient silences the advisories that every source gets, too', () => {
  const text = 'B=1\nA=${B}\nTOKEN=undefined\nPROT=2';
  expect(warningsOf(schema, dotenv({ text })).length).toBeGreaterThan(0);
  expect(warningsOf(schema, dotenv({ text }, { lenient: true }))).toEqual([]);
});

test.each([
  raw`'$2b$10$N9qo8uLOickgx2ZMRZoMyeIjZAgcfl7p92ldGxad68LJZdL17lhWy'`,
  '$argon2id$v=19$m=65536,t=3,p=4$c2FsdA$aGFzaA',
  'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFA=',
  `${'0f'.repeat(32)}\nFOO=`,
  `${'Zm9v'.repeat(16)}\nlogLevels=\nEMPTY=`,
  '"*/5 * * * *"',
  '"Ops, Inc." <ops@a.test>',
  '"Ops <ops@a.test>"',
  '"{"k":"v","l":["a","b"]}"',
  '"["a","b"]"',
  raw`{"k":"say \"hi\""}`,
  raw`'{"k":"a\\b \"c\""}'`,
  raw`"^\d+\\\w+\$"`,
  raw`^\$\d+$`,
  raw`"\\srv\share"`,
  raw`\\srv\new`,
  raw`"C:\Tools\"`,
  raw`"C:\Program Files\app.exe" --quiet`,
  raw`App\\Models\\User`,
  '-Xmx1g -DPORT=9 -Dspring.PORT=1 -DLOG_LEVEL=info',
  '-e PORT=9',
  'env PORT=9 node app.js',
  'DRIVER={x};HOST=h;PORT=5432;SUPPORT=1;APP_NAME=shop',
  'PORT=9,HOST=h',
  'https://a.test/?PORT=9&MY_PORT=1',
  "'self' https://cdn.test",
  "'it's'",
  '"say "hi""',
  raw`"Dear all,\nThe shop is shut.\n"`,
  raw`"one\ntwo"`,
  raw`"apple\norange"`,
  raw`"a\r\nb"`,
  raw`"caf\u00e9\nbar"`,
  raw`"-----BEGIN KEY-----\nMIIB\nrabA=\n-----END KEY-----\n"`,
  '"-----BEGIN KEY-----\nMIIB\nrabA=\nA==\n-----END KEY-----"',
  '"PORT=9\nMY_NAME=x"',
  '"\nPORT=9\nMY_NAME=x\n"',
  '-----BEGIN CERTIFICATE-----\nDEBUG=\nPORT=2',
])('A=%s is ordinary, and stays quiet', (written) => {
  const provider = dotenv({ text: `A=${written}` });
  expect(warningsOf(schema, provider)).toEqual([]);
  expect(load(schema, provider)).toEqual(load(schema, dotenv({ text: `A=${written}` }, { lenient: true })));
});

test('a list or record may start with a name and =', () =>
  expect(warningsOf({ ...schema, a: field.list(field.string()) }, dotenv({ text: 'A=PORT=9' }))).toEqual([]));

describe('a key pasted over several lines without quotes', () => {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-384' });
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
  const encrypted = privateKey.export({ type: 'sec1', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'plum' });
  const tail = '-----BEGIN KEY-----\nMIIB\nCanaryTail9==\n-----END KEY-----\n';

  test.each([
    ['PEM', pem],
    ['PEM with headers', encrypted],
    ['a chain', tail + tail],
    ['PEM on the next line', `\n${tail}`],
    ['PEM that lost its end', '-----BEGIN KEY-----\nMIIB\nCanaryTail9==\n'],
    ['wrapped base64', `${'Zm9v'.repeat(16)}\nCanaryTail==\n`],
  ])('is refused: %s', (_, key) => {
    const provider = dotenv({ text: `\nAPP_A=${key}APP_B=${key}APP_PORT=2` }, { prefix: 'APP' });
    const report = managerOf(provider).explain({ ...schema, b: field.string() });
    const refusal = { code: 'ambiguous', message: expect.stringMatching(/several lines.*double quotes/) };
    expect(report.issues).toMatchObject([
      { ...refusal, path: 'a', line: 2 },
      { ...refusal, path: 'b' },
    ]);
    expect(report.warnings).toEqual([]);
    expect(report.fields).toContainEqual(expect.objectContaining({ path: 'port', value: '2' }));
    expect(printed(report)).not.toMatch(/canary/i);
  });

  test('is cut under lenient, with one warning', () => {
    const provider = dotenv({ text: `A=${tail}` }, { lenient: true });
    expect(load(schema, provider).a).toBe('-----BEGIN KEY-----');
    expect(warningsOf(schema, provider)).toMatchObject([{ line: 2, message: expect.stringMatching(/skipped/) }]);
  });

  test('reads whole in quotes', () => expect(load(schema, dotenv({ text: `A="${pem}"` })).a).toBe(pem));
});

test.each([
  'A=x\nPORT=80TOKEN=canary',
  'A=xTOKEN=canary',
  'A="x"TOKEN="canary"',
  'A="x\nTOKEN=canary\nB=y"',
  'A=xOTHER_TOKEN=canary',
  'A=x\nTOKEN=one\ncanary=1\ncanary=“2”',
])('secret text in %j is not printed', (text) => {
  for (const lenient of [false, true]) {
    expect(printed(managerOf(dotenv({ text }, { lenient })).explain(schema))).not.toMatch(/canary/);
  }
});

test('nesting joins the levels of a name', () => {
  const nested = { db: { maxConns: field.int() }, servers: field.list({ port: field.port() }) };
  const options = { nesting: '__', prefix: 'APP' };
  expect(load(nested, dotenv({ text: 'APP__DB__MAX_CONNS=4\nAPP_servers__0__port=80' }, options))).toEqual({
    db: { maxConns: 4 },
    servers: [{ port: 80 }],
  });
  expect(issuesOf(nested, dotenv({ text: '' }, { nesting: '__' }))[0].message).toMatch(/DB__MAX_CONNS/);
});
