import { field, group, object } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { issuesOf, load, managerOf, scratch, vars, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';

const advisory = (cause) => ({ advisory: true, message: expect.stringMatching(cause) });
const texts = field.list(field.string());

describe('placeholders', () => {
  test.each([
    ['<no value>', /template/],
    ['http://<no value>/x', /template/],
    ['{{ .Values.host }}', /not filled/],
    ['undefined', /JavaScript/],
    ['http://undefined:3000', /JavaScript/],
    ['[object Object]', /JavaScript/],
    ['map[a:1]', /Go/],
    ['ENC[AES256_GCM,data:AAAA,iv:AAAA,tag:AAAA,type:str]', /SOPS/],
    [`encrypted:${'BA+/'.repeat(30)}==`, /dotenvx/],
  ])('%s', (text, cause) => {
    for (const [x, value] of [
      [field.string(), text],
      [texts, [text]],
      [field.json(), { deep: [text] }],
    ]) {
      expect(
        managerOf(object({ x: value }))
          .strict()
          .load({ x }).x,
      ).toEqual(value);
      expect(warningsOf({ x }, object({ x: value }))).toMatchObject([advisory(cause)]);
    }
    expect(issuesOf({ x: field.int({ secret: true }) }, vars({ X: text }))[0].message).toMatch(cause);
    expect(
      warningsOf({ x: field.string({ default: text }), y: field.string({ verbatim: true }) }, vars({ Y: text })),
    ).toEqual([]);
  });

  test('the word null, where it cannot be told from a null', () => {
    expect(warningsOf({ x: field.string() }, vars({ X: 'null' }))).toMatchObject([advisory(/nullable/)]);
    const schema = { x: field.enum(['null', 'undefined']), j: field.json(), quoted: field.string() };
    expect(warningsOf(schema, vars({ X: 'null', J: 'null' }), object({ quoted: 'null' }))).toEqual([]);
  });
});

describe('collections in another notation', () => {
  test.each([
    [texts, 'a\nb', /separator/],
    [texts, '- a\n- b', /separator/],
    [texts, 'a,"b,c"', /holds the separator/],
    [texts, "'a','b'", /quotes around an item/],
    [texts, 'ENC[AES256_GCM,data:AAAA]', /SOPS/],
    [field.record(field.string()), 'map[a:1 b:2]', /Go/],
    [field.record(field.string()), 'a=1\nb=2', /separator/],
  ])('%#: %j', (x, X, cause) => expect(warningsOf({ x }, vars({ X }))).toMatchObject([advisory(cause)]));

  test.each(['a,\nb,\n', "'self','unsafe-inline',a.test", "it's,o'clock", '["a\\nb"]'])('%j is quiet', (X) =>
    expect(warningsOf({ x: texts }, vars({ X }))).toEqual([]),
  );

  test('an empty item has an address', () => {
    expect(issuesOf({ x: texts }, dotenv({ text: '\nX=a,,b' }))).toMatchObject([
      { code: 'missing', path: 'x.1', key: 'X', line: 2 },
    ]);
    expect(issuesOf({ x: texts }, object({ x: ['a', null] }))).toMatchObject([{ key: 'x.1' }]);
  });
});

test('a number that is rounded', () => {
  const heard = (X) => warningsOf({ x: field.number() }, vars({ X }));
  expect(heard('-1234567890123456789')).toMatchObject([advisory(/bigint/)]);
  expect(['9007199254740992', '1e300', '0.12345678901234567890'].flatMap(heard)).toEqual([]);
});

test("a custom field's own advice", () =>
  expect(
    warningsOf({ x: field.custom('x', { parse: String, advise: () => 'is odd' }) }, vars({ X: 'a' })),
  ).toMatchObject([advisory(/odd/)]));

describe('a Standard Schema', () => {
  const failing = (issues) => ({ x: field.schema({ '~standard': { validate: () => ({ issues }) } }) });

  test('that fails without a message has failed', () =>
    expect(issuesOf(failing([]), vars({ X: '1' }))[0].message).toMatch(/no reason/));

  test.each([Symbol('s'), { key: Symbol('s') }, { key: null }, { key: new Set() }])('with %o in its path', (step) =>
    expect(issuesOf(failing([{ message: 'is bad', path: ['a', step, 'b'] }]), object({ x: { a: 1 } }))).toMatchObject([
      { path: 'x.a', message: 'is bad' },
    ]),
  );
});

describe('near names', () => {
  const optional = { optional: true };
  const schema = {
    db: { port: field.port({ default: 1 }), password: field.string(optional), url: field.string(optional) },
    app: { key: field.string(optional) },
    http: { proxy: field.string(optional) },
    hostName: field.string(optional),
    port: field.port(optional),
    tls: group({ cert: field.string() }, optional),
  };
  const inFile = (name) => warningsOf(schema, dotenv({ text: `\n${name}=2` }));

  test.each([
    ['db_port', 'DB_PORT'],
    ['DBPORT', 'DB_PORT'],
    ['DB__PORT', 'nesting'],
    ['Tls_Cert', 'TLS_CERT'],
  ])('%s is pointed out anywhere', (name, fix) => {
    expect(warningsOf(schema, vars({ [name]: '2' }))).toMatchObject([{ ...advisory(fix), key: name }]);
    expect(inFile(name)).toHaveLength(1);
  });

  test.each(['DB_PROT', 'DB_PASWORD', 'DB_PASSWORT', 'DB_URI', 'BD_PORT', 'PORT_DB', 'PROT'])(
    '%s is pointed out in a .env file only',
    (name) => {
      expect(inFile(name)).toMatchObject([{ ...advisory(/did you mean/), key: name, line: 2 }]);
      expect(warningsOf(schema, vars({ [name]: '2' }))).toEqual([]);
    },
  );

  test.each(['DB_HOST', 'API_KEY', 'HTTPS_PROXY', 'DB2_PORT', 'SORT', 'HOSTNAME', 'DB_PASSWORD_FILE'])(
    '%s is a name of its own',
    (name) => expect(inFile(name)).toEqual([]),
  );

  test('nothing is said when it is empty, or the field is set there or above', () => {
    expect(warningsOf(schema, vars({ db_port: '', http_proxy: 'a', HTTP_PROXY: 'a' }))).toEqual([]);
    expect(warningsOf(schema, vars({ DB_PORT: '1' }), dotenv({ text: 'DB_PROT=2' }))).toEqual([]);
    expect(warningsOf(schema, dotenv({ text: 'DB_PROT=2' }), object({ db: { port: 3 } }))).toHaveLength(1);
  });

  test('a name that continues that of whole data', () => {
    const wholes = {
      db: field.schema(z.object({}).default({})),
      opts: field.json(optional),
      n: field.schema(z.number().default(1)),
    };
    const names = { DB_HOST: 'h', OPTS_A: '1', N_MAX: '1', DB_SERVICE_HOST: '10.0.0.1' };
    expect(warningsOf(wholes, vars(names)).map(({ key }) => key)).toEqual(['DB_HOST', 'OPTS_A']);
    expect(load(wholes, vars(names)).db).toEqual({});
  });

  test('such a name is pointed out beside the error of a missing field too', () =>
    expect(managerOf(vars({ DB_HOST: 'h' })).explain({ db: field.json() })).toMatchObject({
      issues: [{ code: 'missing' }],
      warnings: [{ key: 'DB_HOST' }],
    }));

  test('with no .env file, the hint spells the variable', () => {
    const absent = dotenv(`${scratch().dir}/.env`, { optional: true, prefix: 'A' });
    expect(issuesOf({ db: { url: field.url() } }, absent)[0].message).toMatch(/^is missing; set A_DB_URL in \.env /);
  });
});
