import { args } from '@cfgstack/args';
import { field, object } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { sourceOfKeys } from '@cfgstack/remote';
import { fileEnv, secretsDir } from '@cfgstack/secrets';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, printed, scratch, vars, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';

const { stringify } = JSON;
const asText = (value) => (typeof value === 'string' ? value : stringify(value));
const asToml = (value) =>
  typeof value === 'string' || Array.isArray(value)
    ? stringify(value)
    : `{ ${Object.entries(value).map((pair) => pair.map(asToml).join(' = '))} }`;

function secretsDirOf(value) {
  const { dir, write } = scratch();
  write('a', `${asText(value)}\r\n`);
  return secretsDir(dir);
}

/** Each sets `a` to a value, written as that source's users write it. No parser has read these. */
const RAW = {
  variable: (value) => vars({ A: asText(value) }),
  flag: (value) => args({ argv: [`--a=${asText(value)}`] }),
  secretsDir: secretsDirOf,
  fileEnv: (value) => fileEnv({ values: { A_FILE: scratch().write('a', `${asText(value)}\r\n`) } }),
  store: (value) => ({ name: 'store', read: (context) => sourceOfKeys([['/app/a', asText(value)]], '/app/', context) }),
};

/** Here an author puts quotes and spaces inside the format's own quotes, on purpose. */
const FILES = {
  dotenv: (value) => dotenv({ text: `A=\`${asText(value)}\`` }),
  yaml: (value) => yaml({ text: `a: ${stringify(value)}` }),
  toml: (value) => toml({ text: `a = ${asToml(value)}` }),
  json: (value) => json({ text: stringify({ a: value }) }),
};

const OTHERS = {
  object: (value) => object({ a: value }),
  "a third party's": (value) => ({ name: 'theirs', read: () => new Map([['A', asText(value)]]) }),
};

const EVERY = { ...RAW, ...FILES, ...OTHERS };

const DOUBTFUL_ANYWHERE = [
  ['\u2060key', /invisible.*U\+2060/],
  ['pl\u200bum', /invisible.*U\+200B/],
  ['plum\ufeff', /invisible.*U\+FEFF/],
  ['plum\u00a0', /invisible.*U\+00A0/],
  ['pl\u00adum', /invisible.*U\+00AD/],
  ['\u202a555 0100\u202c', /invisible.*U\+202A/],
  ['plum\x03', /invisible.*U\+0003/],
  ['pässwört\u200b', /invisible.*U\+200B/],
  ['пар\u200bоль', /invisible.*U\+200B/],
  ['Total\u00a0: 5 ea\u200dch', /invisible.*U\+200D/],
  ['<no value>', /Go template/],
  ['https://undefined/x', /JavaScript/],
];

const DOUBTFUL_IF_RAW = [
  ['"plum"', /quotes/],
  ["'plum'", /quotes/],
  ['“plum”', /quotes/],
  ['plum\n', /line end/],
  ['plum ', /spaces/],
  ['\tplum', /spaces/],
];

const REFERENCES = ['${DB_HOST}', 'pg://${DB_HOST:-db}/a', '$(DB_HOST)'];

const ORDINARY = [
  'plum',
  '$2b$10$N9qo8uLOickgx2ZMRZoMye',
  'k9$TREE!x',
  '*/5 * * * *',
  '"Shop" <shop@a.test>',
  '^\\d+(\\.\\d+)?$',
  '-Xmx1g -Dname="a b"',
  'Dear all,\n  the shop is shut.\n',
  'join #general',
  '${level}:${message} %d{HH:mm} 100%',
  "'self'",
  "'unsafe-inline'",
  '> ',
  '\u00a0',
  '\x1f',
  '\x1b[31m',
  '👩‍💻',
  'می‌خواهم',
  'ภาษา\u200bไทย',
  'שלום!\u200f',
  '10\u00a0km',
  'Prix\u00a0: 5 €',
  'Total\u00a0: 5 each',
  'C:\\new\\table',
];

const text = { a: field.string() };
const advisory = (cause) => [{ advisory: true, code: 'ambiguous', message: expect.stringMatching(cause) }];

function expectDoubted(provider, value, cause) {
  expect(managerOf(provider).strict().load(text).a).toBe(value);
  expect(warningsOf(text, provider)).toMatchObject(advisory(cause));
  expect(warningsOf({ a: field.string({ verbatim: true }) }, provider)).toEqual([]);
}

function expectSilent(provider, value) {
  expect(load(text, provider).a).toBe(value);
  expect(warningsOf(text, provider)).toEqual([]);
}

describe.each(Object.entries(EVERY))('from %s', (_, sourceOf) => {
  test.each(DOUBTFUL_ANYWHERE)('%j has an advisory', (value, cause) => expectDoubted(sourceOf(value), value, cause));

  test.each(ORDINARY)('%j has none', (value) => expectSilent(sourceOf(value), value));

  test.each([
    ["a list's item", field.list(field.string()), ['a', 'pl\u200bum']],
    ["a list's text", field.list(field.string()), 'a,pl\u200bum'],
    ["a record's value", field.record(field.string()), { k: 'pl\u200bum' }],
    ["a record's key", field.record(field.string()), { 'pl\u200bum': 'v' }],
    ["a key in a record's text", field.record(field.string()), 'pl\u200bum:v'],
    ['a member of an item', field.record({ name: field.string() }), { k: { name: 'pl\u200bum' } }],
    ['JSON', field.json(), { k: ['pl\u200bum'] }],
  ])('an invisible character in %s has one advisory', (_, a, value) =>
    expect(warningsOf({ a }, sourceOf(value))).toMatchObject(advisory(/invisible.*U\+200B/)),
  );

  test('an invisible character that the field drops has none', () => {
    expect(warningsOf({ a: field.int() }, sourceOf('5\u00a0'))).toEqual([]);
    expect(warningsOf({ a: field.list(field.string(), { separator: '\x1f' }) }, sourceOf('a\x1fb'))).toEqual([]);
  });

  test('an invisible character explains a refusal, and shows no secret', () => {
    const issues = issuesOf({ a: field.port({ secret: true }) }, sourceOf('4242\u200b'));
    const warnings = warningsOf(
      { a: field.record(field.string(), { secret: true }) },
      sourceOf({ 'hunter\u200b': 'v' }),
    );
    expect(issues).toMatchObject([{ message: expect.stringContaining('U+200B') }]);
    expect(warnings).toMatchObject(advisory(/U\+200B/));
    expect(printed([issues, warnings])).not.toMatch(/4242|hunter/);
  });
});

describe.each(Object.entries(RAW))('the raw text of %s', (_, sourceOf) => {
  test.each(DOUBTFUL_IF_RAW)('%j has an advisory', (value, cause) => expectDoubted(sourceOf(value), value, cause));
});

describe.each(Object.entries({ ...FILES, ...OTHERS }))('the parsed text of %s', (_, sourceOf) => {
  test.each(DOUBTFUL_IF_RAW)('%j has none', (value) => expectSilent(sourceOf(value), value));
});

describe.each(Object.entries({ ...RAW, ...FILES }))('a reference in %s', (_, sourceOf) => {
  test.each(REFERENCES)('%j has an advisory', (value) => expectDoubted(sourceOf(value), value, /filled in/));
});

describe.each([
  ['dotenv', (written) => dotenv({ text: `A="${written}"` })],
  ['yaml', (written) => yaml({ text: `a: "${written}"` })],
  ['toml', (written) => toml({ text: `a = "${written}"` })],
  ['json', (written) => json({ text: `{"a": "${written}"}` })],
])('backslashes in the double quotes of %s', (_, sourceOf) => {
  test.each([
    '\\\\nas\\nobody',
    '.\\nothing',
    'logs\\new',
    'logs\\nuget',
    'app\\rules',
    'certs\\root.ca.pem',
    'CORP\\nancy',
    'NT AUTHORITY\\network',
  ])('%s has an advisory', (written) => expect(warningsOf(text, sourceOf(written))).toMatchObject(advisory(/./)));

  test.each(['one\\ntwo', '\\none\\ntwo', 'a\\r\\nb', 'a.test\\nb.test', 'Dear all,\\nwe are shut'])(
    '%s has none',
    (written) => expect(warningsOf(text, sourceOf(written))).toEqual([]),
  );
});

test('an invisible character that JSON text writes as an escape has an advisory', () =>
  expect(warningsOf({ a: field.json() }, vars({ A: '{"k": "pl\\u200bum"}' }))).toMatchObject(advisory(/U\+200B/)));

test('a default is never doubted', () =>
  expect(warningsOf({ a: field.string({ default: 'pl\u200bum' }) })).toEqual([]));

test("a file's advisory has the line of the item or key", () => {
  const schema = { hosts: field.list(field.string()), limits: field.record(field.int()) };
  const file = yaml({ text: 'hosts:\n  - a\n  - b\u200b\nlimits:\n  c: 1\n  d\u200b: 2\n' });
  expect(warningsOf(schema, file)).toMatchObject([
    { path: 'hosts.1', line: 3 },
    { path: 'limits', line: 6, message: expect.stringContaining('has a key with') },
  ]);
});
