import { field, group, hidePasswords, object } from '@cfgstack/core';
import { issuesOf, managerOf, printed, vars } from 'test-support';
import { expect, test } from 'vitest';

const secret = true;
const shown = (schema, ...providers) => printed(managerOf(...providers).explain(schema));

test.each([
  ['host=h user=u password=canary dbname=d', 'host=h user=u password=[redacted] dbname=d'],
  ["host=h password='a canary' port=1", 'host=h password=[redacted] port=1'],
  ['Server=h;Password=a canary;Port=1', 'Server=h;Password=[redacted];Port=1'],
  ['Server=h;Pwd=a canary', 'Server=h;Pwd=[redacted]'],
  ['Driver=x;PWD={a;canary};Port=1', 'Driver=x;PWD=[redacted];Port=1'],
  ['AccountName=a;AccountKey=canary==;Suffix=b', 'AccountName=a;AccountKey=[redacted];Suffix=b'],
  ['-Xmx1g -Djavax.net.ssl.trustStorePassword=canary -ea', '-Xmx1g -Djavax.net.ssl.trustStorePassword=[redacted] -ea'],
  ['https://a.test/?access_token=canary&page=1', 'https://a.test/?access_token=[redacted]&page=1'],
  ['https://a.test/?page=1&sig=canary', 'https://a.test/?page=1&sig=[redacted]'],
  ['https://ghp_canary@git.test/a', 'https://[redacted]@git.test/a'],
  ['https://0123456789abcdef0canary@sentry.test/1', 'https://[redacted]@sentry.test/1'],
  ['https://hooks.slack.com/services/T0/B0/canary', 'https://hooks.slack.com/services/[redacted]'],
  ['Bearer a.canary.b', 'Bearer [redacted]'],
  ['{"user":"u","password":"a\\"canary"}', '{"user":"u","password":"[redacted]"}'],
  [
    '-----BEGIN PRIVATE KEY-----\ncanary\n-----END PRIVATE KEY-----\n',
    '-----BEGIN PRIVATE KEY-----[redacted]-----END PRIVATE KEY-----\n',
  ],
  ['-----BEGIN RSA PRIVATE KEY-----\\ncanary', '-----BEGIN RSA PRIVATE KEY-----[redacted]'],
])('the credential in %j is hidden', (text, hidden) => {
  expect(hidePasswords(text)).toBe(hidden);
  for (const x of [field.string(), field.url(), field.list(field.int()), field.record(field.int())]) {
    expect(shown({ x }, vars({ X: text }))).not.toContain('canary');
  }
  expect(
    managerOf().generateDocumentation({ x: field.string({ default: text }) }, { generate: JSON.stringify }),
  ).not.toContain('canary');
});

test.each([
  '--token needs a value; write --token=VALUE',
  'https://a.test/?page=1&monkey=2',
  'a=b;c=d',
  'the Bearer scheme',
])('%j has none', (text) => expect(hidePasswords(text)).toBe(text));

test('what was written for docs keeps its words', () => {
  const x = field.string({ pattern: /^token=\w+$/, example: 'token=abc' });
  const { groups } = JSON.parse(managerOf().generateDocumentation({ x }, { generate: JSON.stringify }));
  expect(groups[0].fields[0]).toMatchObject({ pattern: '/^token=\\w+$/', example: 'token=abc' });
});

test.each([
  ['a number', { x: field.int() }, vars({ X: '80DB_PIN=canary' })],
  ['a list', { x: field.list(field.int()) }, vars({ X: '1,2DB_PIN=se,canary' })],
  ['a check', { x: field.string({ validate: (text) => `${text} is odd` }) }, vars({ X: 'aDB_PIN=canary' })],
  ['a block of text', { x: field.string() }, object({ x: 'hello\npin: canary\n' })],
  ['a record', { x: field.record(field.string()) }, object({ x: { pin: 'canary' } })],
  ['data', { x: field.json() }, object({ x: { pin: 'canary' } })],
  ['a key of its own', {}, object({ db: { pin: 'se', canary: null } })],
  ['its own key', {}, object({ db: { 'pin:canary': 'x' } })],
  ['its own variable', {}, vars({ A_DB_PINcanary: '=' }, 'A')],
  ['another value', { x: field.string() }, vars({ DB_PIN: 'canary-7', X: 'https://a.test/canary-7/' })],
  [
    'the key of a record',
    { x: field.record(field.int()) },
    object({ db: { pin: 'canary-7' }, x: { 'canary-7': 'y' } }),
  ],
])('a secret that has run into %s is hidden', (_, schema, provider) =>
  expect(shown({ ...schema, db: { pin: field.string({ secret }) } }, provider)).not.toContain('canary'),
);

test('what is near a secret is still shown', () => {
  const schema = {
    user: field.string(),
    links: field.json(),
    db: { url: field.string({ secret }), password: field.string({ secret }) },
  };
  const tree = {
    user: 'postgres',
    links: { url: 'a' },
    db: { url: 'u', password: 'postgres', pasword: null, passwordHash: 1 },
  };
  const { fields, warnings } = managerOf(object(tree), vars({ A_DB_PASSWORD_FILE: 'x' }, 'A')).explain(schema);
  expect(fields.slice(0, 2).map(({ value }) => value)).toEqual(['postgres', '{"url":"a"}']);
  expect(warnings.map(({ key }) => key)).toEqual(['db.pasword', 'db.passwordHash', 'A_DB_PASSWORD_FILE']);
});

test.each([
  [field.url({ secret }), 'https', 'is not a URL with a scheme, as in https://host'],
  [field.int({ secret }), 'digits', 'is not an integer; use digits'],
  [field.record(field.int(), { secret }), 'a', 'must be pairs, as in a:1,b:2'],
])('our own words stay whole: %#', (x, X, words) =>
  expect(issuesOf({ x }, vars({ X }))[0].message).toBe(`"[redacted]" ${words}`),
);

test("the schema's names stay whole", () => {
  const message = 'APP_DB_URL cannot be used with db.host (DB_HOST)';
  const schema = { db: group({ url: field.string({ secret }), host: field.string() }, { validate: () => message }) };
  expect(issuesOf(schema, vars({ APP_DB_URL: 'pg://host/db_url', APP_DB_HOST: 'h' }, 'APP'))[0].message).toBe(message);
});

test('a short secret is not given away by the gap that it leaves', () => {
  const messageOf = (X, validate) => issuesOf({ x: field.string({ secret, validate }) }, vars({ X }))[0].message;
  expect(messageOf('e', () => 'needs more letters')).toBe('"[redacted]" needs more letters');
  expect(messageOf('a', () => 'must be a token')).toBe(messageOf('zq', (text) => `got ${text}.`));
});

test("the end of a word is not a secret field's key", () => {
  const schema = {
    x: field.string(),
    db: { host: field.string({ secret, optional: true }), key: field.string({ secret, optional: true }) },
  };
  const X = 'http://localhost:80/?monkey=1';
  expect(managerOf(vars({ X })).explain(schema).fields[0].value).toBe(X);
});

test.each([
  ['is set twice', { maxConns: 1, max_conns: 2 }],
  ['is missing', {}],
])("a secret that has become a record's key is hidden when a field under it %s", (words, item) => {
  const schema = { pin: field.string({ secret }), x: field.record({ maxConns: field.int() }) };
  const report = shown(schema, object({ pin: 'canary-7', x: { 'canary-7': item } }), vars({}));
  expect(report).toContain(words);
  expect(report).not.toMatch(/canary/i);
});
