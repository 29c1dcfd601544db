import { execFileSync } from 'node:child_process';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { issuesOf, load, managerOf, printed, SEEDED, vars, warningsOf } from 'test-support';
import { describe, expect, test, vi } from 'vitest';

const a = { a: field.string({ optional: true }) };
const expand = { values: { HOST: 'h', EMPTY: '', TRICK: '${HOST}"\nb: 1', LIST: 'x, y' } };

describe.each([
  ['dotenv', (value, options) => dotenv({ text: `\nA=${value}` }, options)],
  ['yaml', (value, options) => yaml({ text: `\na: '${value}'` }, options)],
  ['toml', (value, options) => toml({ text: `\na = '${value}'` }, options)],
  ['json', (value, options) => json({ text: `{\n"a": ${JSON.stringify(value)}}` }, options)],
])('%s', (_, file) => {
  test.each([
    ['${HOST}:${PORT:-80}/${PATH_:x:y}', 'h:80/x:y'],
    ['${EMPTY:-f}-${EMPTY}-', 'f--'],
    ['${NO:-${NEITHER:-${HOST}}}', 'h'],
    ['${NO:-{"k":1}}', '{"k":1}'],
    ['${NO:--1}', '-1'],
    ['$HOST $ $$ $(id) `id`', '$HOST $ $$ $(id) `id`'],
    ['$${HOST} ${HOST}$${', '${HOST} h${'],
    ['${TRICK}', '${HOST}"\nb: 1'],
    ['${constructor:-f}', 'f'],
    ['${NO:-}', undefined],
    ['${NO-x}/${EMPTY-x}/${HOST-x}', 'x//h'],
    ['${NO:+x}/${EMPTY:+x}/${HOST:+:${HOST}}', '//:h'],
    ['${NO+x}/${EMPTY+x}/${HOST+x}', '/x/x'],
    ['${HOST:?why}/${EMPTY?why}', 'h/'],
    ['${NO:+${NEITHER}}-${HOST:-${NEITHER}}', '-h'],
    ['${env:HOST}/${env:NO:-x}/${env:-y}', 'h/x/y'],
  ])('%s', (template, value) => expect(load(a, file(template, { expand })).a).toBe(value));

  test.each([
    ['${NO}', /\$\{NO\}, which is not set/],
    ['${HOST', /not closed/],
    ['${}', /not \$\{NAME\}/],
    ['${NO:=x}', /not \$\{NAME\}/],
    ['${NO=x}', /not \$\{NAME\}/],
    ['${NO:?ask the DBA}', /\$\{NO\}, which is not set: ask the DBA/],
    ['${NO?ask the DBA}', /not set: ask the DBA/],
    ['${EMPTY:?}', /\$\{EMPTY\}, which is empty/],
    ['${env:NO}', /\$\{NO\}, which is not set/],
  ])('%s is an error, if the value is taken', (template, message) => {
    expect(issuesOf(a, file(template, { expand }))).toMatchObject([
      { path: 'a', line: 2, message: expect.stringMatching(message) },
    ]);
    expect(load(a, vars({ A: 'above' }), file(template, { expand })).a).toBe('above');
  });

  test.each([
    ['$HOST/$HOST.x-${HOST}', 'h/h.x-h'],
    ['${NO:-$HOST}', 'h'],
    ['$$HOST $${HOST} $1 $ $$ 5$', '$HOST ${HOST} $1 $ $$ 5$'],
    ['$TRICK', '${HOST}"\nb: 1'],
  ])('%s with bare', (template, value) =>
    expect(load(a, file(template, { expand: { ...expand, bare: true } })).a).toBe(value),
  );

  test('a bare name that is not set is an error', () =>
    expect(issuesOf(a, file('$NO', { expand: { ...expand, bare: true } }))[0].message).toMatch(
      /NO\}, which is not set/,
    ));

  test('${env:dev} is a fallback only where env is set and dev is not', () => {
    const read = (values) => load(a, file('${env:dev}', { expand: { values } })).a;
    expect([read({ env: 'e' }), read({ env: 'e', dev: 'd' })]).toEqual(['e', 'd']);
  });

  test('${NAME:[]} is a list', () => {
    const schema = { a: field.list(field.string(), { default: ['d'] }) };
    expect(load(schema, file('${LIST:[]}', { expand })).a).toEqual(['x', 'y']);
    expect(load(schema, file('${NO:[]}', { expand })).a).toEqual([]);
  });

  test('is off until asked for, and then reads the real environment', () => {
    vi.stubEnv('CFGSTACK_TEST', 'real');
    expect(load(a, file('${CFGSTACK_TEST}')).a).toBe('${CFGSTACK_TEST}');
    expect(load(a, file('${CFGSTACK_TEST}', { expand: true })).a).toBe('real');
    expect(load(a, file('${CFGSTACK_TEST:-no}', { expand })).a).toBe('no');
  });

  test("text built from a secret field's variable is redacted", () => {
    const values = { APP_TOKEN: 'hunter2' };
    const report = managerOf(vars(values, 'APP'), file('k=${APP_TOKEN}', { expand: { values } })).explain({
      ...a,
      token: field.string({ secret: true }),
    });
    expect(report.ok).toBe(true);
    expect(printed(report)).not.toContain('hunter2');
  });
});

test.skipIf(process.platform === 'win32')('the forms of a shell give what a shell gives', () => {
  const { template } = fc.letrec((tie) => ({
    template: fc
      .array(fc.oneof({ maxDepth: 3 }, fc.constantFrom('x', '/', '.'), tie('reference')), { maxLength: 3 })
      .map((parts) => parts.join('')),
    reference: fc
      .tuple(fc.constantFrom('HOST', 'EMPTY', 'NO'), fc.constantFrom(':-', '-', ':+', '+'), tie('template'))
      .map(([name, operator, operand]) => `\${${name}${operator}${operand}}`),
  }));
  const templates = fc.sample(template, SEEDED).map((each) => `<${each}>`);
  const input = templates.map((each) => `echo "${each}"`).join('\n');
  const byShell = execFileSync('/bin/sh', { input, env: expand.values, encoding: 'utf8' }).trimEnd().split('\n');
  expect(load({ a: field.json() }, json({ text: JSON.stringify({ a: templates }) }, { expand })).a).toEqual(byShell);
});

test('a shared YAML anchor is expanded once', () => {
  const provider = yaml({ text: 'x: &x {k: "$${HOST}", l: ["${HOST}"]}\nj: [*x, {<<: *x}]' }, { expand });
  expect(load({ j: field.json() }, provider).j).toEqual(Array(2).fill({ k: '${HOST}', l: ['h'] }));
});

describe('.env values refer to each other', () => {
  const files = (...texts) =>
    dotenv(
      texts.map((text) => ({ text })),
      { expand },
    );

  test.each([
    [['A=${B}/${HOST}\nB=${C}\nC=c\nHOST=file'], 'c/h'],
    [['A=${EMPTY}\nEMPTY=file'], 'file'],
    [['A=${B}\nB=1', 'B=2'], '2'],
    [['A=1', 'A=${A},2'], '1,2'],
    [['A=${A:-x}'], 'x'],
    [["A='${HOST}'"], '${HOST}'],
    [['A="${B}"\nB=\'${HOST}\''], '${HOST}'],
  ])('%j', (texts, value) => expect(load(a, files(...texts)).a).toBe(value));

  test.each([
    ['A=${B}\nB=${C}\nC=${A}', /cycle.*B -> C -> A -> B/],
    ['A=${A}', /not set/],
    ['db-host=x\nA=${db-host}', /a name with a -/],
    ['A=${B}\nB=x#y', /uses \$\{B\}, which has a #/],
  ])('%j is an error', (text, message) => expect(issuesOf(a, files(text))[0].message).toMatch(message));

  test('a name that only others use is not unknown', () =>
    expect(warningsOf(a, dotenv({ text: 'P_BASE=x\nP_A=${P_BASE}' }, { prefix: 'P', expand }))).toEqual([]));

  test('any text gives a value or an issue at its field', () =>
    fc.assert(
      fc.property(fc.array(fc.constantFrom('${', '}', '$', '{', ':', '-', 'A', 'B', 'HOST', '[]', '\nB=')), (parts) => {
        for (const { path } of managerOf(files(`A=${parts.join('')}`)).explain(a).issues) expect(path).toBe('a');
      }),
      SEEDED,
    ));
});

test('a doubt about any of the values that a reference takes in is passed on', () => {
  const text = 'A=${HOST}\nB="x";\nHOST=h\nURL=${A}/${B}';
  const { warnings } = managerOf(dotenv({ text }, { expand: { values: {} } })).explain({ url: field.string() });
  expect(warnings).toMatchObject([{ line: 4, advisory: true, message: expect.stringContaining('uses ${B}, which') }]);
});
