import { createManager, field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, vars, warningsOf } from 'test-support';
import { beforeEach, describe, expect, test, vi } from 'vitest';

const a = { a: field.string() };
const raw = String.raw;
const advisory = (message) => [{ advisory: true, path: 'a', line: 2, message: expect.stringMatching(message) }];

/** Each is given the text between the double quotes. */
const TREES = [
  ['yaml', (written, options) => yaml({ text: `\na: "${written}"` }, options)],
  ['toml', (written, options) => toml({ text: `\na = "${written}"` }, options)],
  ['json', (written, options) => json({ text: `{\n"a": "${written}"}` }, options)],
];
const ALL = [...TREES, ['dotenv', (written, options) => dotenv({ text: `\nA="${written}"` }, options)]];

beforeEach(() => {
  vi.stubEnv('CFGSTACK_HOST', 'h');
  vi.stubEnv('cfgstack_lower', 'l');
});

describe.each(ALL)('references in %s', (_, file) => {
  test.each([
    ['${CFGSTACK_HOST}/x', undefined, /expand: true/],
    ['${CFGSTACK_UNSET:-x}', undefined, /expand: true/],
    ['${cfgstack_lower}', undefined, /expand: true/],
    ['${env:unset}', undefined, /expand: true/],
    ['$CFGSTACK_HOST/x', undefined, /bare: true/],
    ['$CFGSTACK_HOST/x', true, /write \$\{NAME\}, or .*bare: true/],
    ['$(CFGSTACK_UNSET)', undefined, /write \$\{NAME\} and set the option expand/],
    ['http://$(CFGSTACK_HOST)', { bare: true }, /write \$\{NAME\},/],
    ['$(openssl rand -hex 32)', true, /never run/],
  ])('%s with expand: %j stays as it is, with an advisory', (written, expand, message) => {
    expect(managerOf(file(written, { expand })).strict().load(a).a).toBe(written);
    expect(warningsOf(a, file(written, { expand }))).toMatchObject(advisory(message));
    expect(warningsOf({ a: field.string({ verbatim: true }) }, file(written, { expand }))).toEqual([]);
    expect(warningsOf(a, vars({ A: 'above' }), file(written, { expand }))).toEqual([]);
  });

  test('the error of a typed field names the cause', () =>
    expect(issuesOf({ a: field.port() }, file('${CFGSTACK_UNSET}'))[0].message).toMatch(/expand: true/));

  test.each(['${NO:null}', '${NO:-null}', '${env:NO-null}'])('%s is text, unless the field is nullable', (written) => {
    const provider = file(written, { expand: { values: {} } });
    expect(load(a, provider).a).toBe('null');
    expect(warningsOf(a, provider)).toMatchObject(advisory(/\$\{NAME:-\} to leave it unset/));
    const nullable = { a: field.string({ nullable: true }) };
    expect([load(nullable, provider).a, warningsOf(nullable, provider)]).toEqual([null, []]);
    expect(warningsOf(a, file(written, { expand: { values: { NO: 'set' } } }))).toEqual([]);
  });

  test('what a reference gives, and an escaped one, are not doubted', () => {
    const expand = { values: { B: '$B ${B} $(B)' } };
    expect(warningsOf(a, file('${B} $${B}', { expand }))).toEqual([]);
  });
});

describe('.env', () => {
  test('a name in the same files counts as set', () => {
    expect(warningsOf(a, dotenv([{ text: 'base=1' }, { text: '\nA=$base' }]))).toMatchObject(advisory(/bare/));
    expect(warningsOf(a, dotenv({ text: 'A=${base}' }))).toEqual([]);
  });

  test('a doubt goes along with the value into the one that refers to it', () =>
    expect(warningsOf(a, dotenv({ text: 'B=${C}\nA=${B}/x\nC=$CFGSTACK_HOST' }, { expand: true }))).toMatchObject(
      advisory(/uses \$\{C\}, which has a variable's name after a \$/),
    ));

  test('single quotes and lenient say that the text is meant', () => {
    expect(warningsOf(a, dotenv({ text: "A='${CFGSTACK_HOST} $CFGSTACK_HOST'" }))).toEqual([]);
    for (const text of ['A=${CFGSTACK_HOST}', 'A=$(B)', 'A=<no value>']) {
      expect(warningsOf(a, dotenv({ text }))).toHaveLength(1);
      expect(warningsOf(a, dotenv({ text }, { lenient: true }))).toEqual([]);
    }
  });

  test('a name that is near a field is pointed out', () =>
    expect(warningsOf({ dbPort: field.port({ default: 1 }) }, dotenv({ text: 'DB_PROT=2' }))).toMatchObject([
      { advisory: true, message: expect.stringContaining('DB_PORT') },
    ]));
});

test('a doubt inside a list or a field.json is given too, and strict can make it an error', () => {
  const file = yaml({ text: 'list: [x, "${CFGSTACK_HOST}"]\ndata: {deep: ["logs\\today"]}' });
  const schema = { list: field.list(field.string()), data: field.json() };
  expect(warningsOf(schema, file).map(({ path }) => path)).toEqual(['list.1', 'data']);
  expect(createManager().strict({ advisories: true }).addValueProviders(file).explain(schema).issues).toHaveLength(2);
});

describe.each(TREES)('backslashes in %s', (_, file) => {
  test.each([
    raw`\\srv\new`,
    raw`\\\\srv\\share\nobody`,
    raw`logs\today`,
    raw`.\nothing`,
    raw`..\the folder`,
    raw`~\things`,
    raw`%APPDATA%\thing`,
    raw`certs\ring.pem`,
    raw`data\backup`,
    raw`my files\fonts`,
    raw`C:\\Users\\me\notes`,
    raw`CORP\tom`,
    raw`EU-WEST\nina.k`,
    raw`\bword\b`,
  ])('"%s" has an advisory', (written) => {
    expect(managerOf(file(written)).strict().load(a).a).toBe(JSON.parse(`"${written}"`));
    expect(warningsOf(a, file(written))).toMatchObject(advisory(/double each backslash/));
    expect(warningsOf(a, file(written.replaceAll('\\\\', '\\').replaceAll('\\', '\\\\')))).toEqual([]);
  });

  test("the field's name tells a path from two lines", () => {
    expect(warningsOf(a, file(raw`one\two`))).toEqual([]);
    expect(warningsOf({ outDir: field.string({ key: 'a' }) }, file(raw`one\two`))).toHaveLength(1);
  });

  test('a tab that is written by its number is meant', () =>
    expect(warningsOf(a, file(raw`logs\u0009oday`))).toEqual([]));
});

test("YAML's own escapes are doubted, and its blocks of lines are not", () => {
  for (const written of [raw`CORP\admin`, raw`my\venv`, raw`x\etc`, raw`app\Logs`]) {
    expect(warningsOf(a, yaml({ text: `\na: "${written}"` }))).toMatchObject(advisory(/backslash/));
  }
  expect(warningsOf({ path: field.string() }, yaml({ text: 'path: |-\n  logs\n  ew' }))).toEqual([]);
});

const ORDINARY = [
  '$2b$10$N9qo8uLOickgx2ZMRZoMyeIjZAgcfl7p92ldGxad68LJZdL17lhWy',
  '$argon2id$v=19$m=65536,t=3,p=4$c29tZXNhbHQ$RdescudvJCsgt3ub+b+dWRWJTmaaJObG',
  '$6$USER$HOME.abc',
  'k9$tree!x',
  'pa$$CFGSTACK_HOST',
  'costs $5, or US$ 4',
  '*/5 * * * *',
  'Shop <no-reply@shop.test>',
  '^(a|b)$|^c$',
  '$1-$2 $& $_',
  '$.items[0].id',
  '$remote_addr - $request',
  'Hello ${name}, you have ${count} new',
  '${date:yyyy-MM-dd} ${level}',
  '$(document).ready',
  '-Xmx512m -Dfile.encoding=UTF-8 -XX:+UseG1GC',
  'Dear all,\nThe shop is shut.\n',
  'Dear all,\nthe shop is shut',
  'line1\nline2',
  'one\ntwo\nthree',
  'GET\nPOST',
  'a.test\nb.test',
  '-----BEGIN KEY-----\nabc\n-----END KEY-----',
];
const ORDINARY_WITH_ESCAPES = [
  'id\tname\tage',
  'a\tb',
  'a\r\nb',
  '\x1b[31mred\x1b[0m',
  '10\u00a0km',
  '^\\d+\\.\\w+$',
  'C:\\new\\temp',
  '\\\\srv\\new',
  '{"$ref": "#/a", "text": "x\\ny"}',
];

test.each(ORDINARY)('%j is quiet in every format', (value) => {
  vi.stubEnv('USER', 'me');
  for (const [, file] of ALL) {
    const provider = file(JSON.stringify(value).slice(1, -1));
    expect([load(a, provider).a, warningsOf(a, provider)]).toEqual([value, []]);
  }
});

test.each(ORDINARY_WITH_ESCAPES)('%j is quiet in every tree format', (value) => {
  for (const [, file] of TREES) {
    const provider = file(JSON.stringify(value).slice(1, -1));
    expect([load(a, provider).a, warningsOf(a, provider)]).toEqual([value, []]);
  }
});
