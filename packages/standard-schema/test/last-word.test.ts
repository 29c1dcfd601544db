import { createManager, field, object, SchemaError } from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { fromSchema } from '@cfgstack/standard-schema';
import { yaml } from '@cfgstack/yaml';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { issuesOf, load, managerOf, printed, vars, warningsOf } from 'test-support';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z as z4 } from 'zod';
import { z as z3 } from 'zod3';

const file = (text) => yaml({ text });
const messagesOf = (issues) => issues.map(({ path, message }) => `${path} ${message}`);

describe.each([
  ['Zod 3', z3],
  ['Zod 4', z4],
])('%s', (_, z) => {
  const of = (members, options) => fromSchema(z.object(members), options);

  test('a set value that equals its default is checked, with its address', () => {
    const issues = issuesOf(of({ NAME: z.string().min(32).default('change-me') }), vars({ NAME: 'change-me' }));
    expect(issues).toMatchObject([{ code: 'invalid', path: 'NAME', key: 'NAME' }]);
  });

  test.each([
    ['a plain default', z.string().default('on')],
    ['one after a transform', z.string().transform(Number).default('5')],
    ['one that changes', z.string().default(() => crypto.randomUUID())],
    ['a catch', z.string().catch('on')],
  ])('empty text that gives way to %s gets an advisory, unless allowEmpty decides', (_, A) => {
    const empty = vars({ A: '' });
    expect(warningsOf(of({ A }), empty)).toMatchObject([
      { advisory: true, key: 'A', message: expect.stringContaining('allowEmpty') },
    ]);
    for (const allowEmpty of [true, false]) expect(warningsOf(of({ A }, { allowEmpty }), empty)).toEqual([]);
    expect(load(of({ A }, { allowEmpty: true }), empty)).toEqual({ A: A.parse('') });
  });

  test('empty text gets none where it changes nothing', () => {
    const unset = z.preprocess((text) => text || undefined, z.string().default('on'));
    const members = { A: z.string().optional(), B: z.string().default(''), C: z.boolean().default(false), D: unset };
    expect(warningsOf(of(members), vars({ A: '', B: '', C: '', D: '' }))).toEqual([]);
  });

  test('a credential stays out of issues and explain, and is plain in the result', () => {
    const members = {
      ENCRYPTION_KEY: z
        .string()
        .refine(
          (text) => text.length < 12,
          z === z3 ? (text) => ({ message: `${text} is long` }) : { error: ({ input }) => `${input} is long` },
        ),
      users: z.array(z.object({ name: z.string(), password: z.string() })),
      secrets: z.object({ stripe: z.string() }),
      TOKEN_URL: z.string(),
      USE_TOKEN: z.boolean(),
    };
    const data = {
      ENCRYPTION_KEY: 'hunter2',
      users: [{ name: 'ann', password: 'hunter3' }],
      secrets: { stripe: 'hunter4' },
      TOKEN_URL: 'https://id.test',
      USE_TOKEN: true,
    };
    expect(load(of(members), object(data))).toStrictEqual(data);
    const { fields } = managerOf(object(data)).explain(of(members));
    expect(printed(fields)).not.toContain('hunter');
    expect(fields.map(({ value }) => value)).toEqual(expect.arrayContaining(['ann', 'https://id.test', 'true']));
    const issues = issuesOf(of(members), vars({ ENCRYPTION_KEY: 'hunter2-and-more' }), object(data));
    expect(printed(issues)).toContain('is long');
    expect(printed(issues)).not.toContain('hunter');
  });

  test('a tool finds credentials in the trace', async () => {
    let parts = new Map();
    const schema = of({ API_KEY: z.string(), HOST: z.string() });
    await managerOf(vars({ API_KEY: 'k', HOST: 'h' })).loadAsync(schema, { onTrace: (trace) => (parts = trace.parts) });
    const marks = [...parts].map(([name, { field, raw }]) => [name, field.options.delegated.credential, raw]);
    expect(marks).toEqual([
      ['API_KEY', true, 'k'],
      ['HOST', false, 'h'],
    ]);
  });

  test('a name in lower case is read before its capitals', () => {
    const schema = of({ https_proxy: z.string() });
    expect(load(schema, vars({ https_proxy: 'a', HTTPS_PROXY: 'b' }))).toEqual({ https_proxy: 'a' });
    expect(load(schema, vars({ HTTPS_PROXY: 'b' }))).toEqual({ https_proxy: 'b' });
  });

  test('names that differ only in case keep the prefix', () => {
    const schema = of({ NO_PROXY: z.string(), no_proxy: z.string() }, { prefix: 'APP' });
    expect(load(schema, vars({ APP_NO_PROXY: 'a', APP_no_proxy: 'b' }))).toEqual({ NO_PROXY: 'a', no_proxy: 'b' });
  });

  test('under a preprocess, a tag that is set still picks the members and their types', () => {
    const cases = [
      z.object({ kind: z.literal('a'), n: z.number(), size: z.number().optional() }).strict(),
      z.object({ kind: z.literal('b'), n: z.string() }).strict(),
    ];
    const schema = fromSchema(z.preprocess((given) => ({ kind: 'a', ...given }), z.discriminatedUnion('kind', cases)));
    expect(load(schema, vars({ N: '1' }))).toEqual({ kind: 'a', n: 1 });
    expect(load(schema, vars({ KIND: 'b', N: '1', SIZE: 'left over' }))).toEqual({ kind: 'b', n: '1' });
    expect(load(schema, file('{ kind: b, n: 1 }'))).toEqual({ kind: 'b', n: '1' });
  });

  test('a preprocess may supply a whole object, and one that it does not supply is named by its variables', () => {
    const inner = z.object({ db: z.object({ host: z.string() }) });
    const supplied = z.preprocess((given) => ({ db: { host: 'h' }, ...given }), inner);
    expect(load(fromSchema(supplied), vars({}))).toEqual({ db: { host: 'h' } });
    expect(issuesOf(fromSchema(z.preprocess((given) => given, inner)), vars({}))).toMatchObject([
      { code: 'missing', path: 'db.host', message: expect.stringContaining('DB_HOST') },
    ]);
  });

  test.each([
    ['only text', (text) => JSON.parse(text)],
    ['text or an object', (given) => (typeof given === 'string' ? JSON.parse(given) : given)],
  ])('a preprocess that parses JSON, and takes %s, gets its variable', (_, parse) => {
    const schema = of({ DB: z.preprocess(parse, z.object({ port: z.number(), password: z.string() })).optional() });
    const given = vars({ DB: '{"port":1,"password":"hunter2"}' });
    expect(load(schema, given)).toEqual({ DB: { port: 1, password: 'hunter2' } });
    expect(printed(managerOf(given).explain(schema))).not.toContain('hunter');
  });

  test('a union that fits no case says what each case lacks', () => {
    const login = z.union([z.object({ id: z.string(), pin: z.string() }), z.object({ mail: z.string() })]);
    expect(messagesOf(issuesOf(of({ login }), vars({ LOGIN_ID: 'a' })))).toEqual([
      'login fits no case of its union',
      expect.stringMatching(/^login.pin is missing \(in case 1, .*set LOGIN_PIN/),
      expect.stringMatching(/^login.mail is missing \(in case 2, .*set LOGIN_MAIL/),
    ]);
    const [{ message }] = issuesOf(of({ A: z.union([z.number(), z.literal('auto')]) }), vars({ A: 'some' }));
    expect(message).toMatch(/number.*, or .*auto/);
  });

  test.each([
    ['a preprocess', z.preprocess((text) => text?.trim(), z.coerce.boolean().optional())],
    ['a pipe', z.string().pipe(z.coerce.boolean())],
  ])('false that z.coerce.boolean() makes true behind %s gets an advisory', (_, A) => {
    expect(load(of({ A }), vars({ A: 'false' }))).toEqual({ A: true });
    expect(warningsOf(of({ A }), vars({ A: 'false' }))).toMatchObject([{ advisory: true, key: 'A' }]);
    expect(warningsOf(of({ A }), vars({ A: 'true' }))).toEqual([]);
  });

  test('and none where the function reads the word itself', () => {
    const A = z.preprocess((text) => text === 'true', z.coerce.boolean());
    expect(warningsOf(of({ A }), vars({ A: 'false' }))).toEqual([]);
  });

  test('a misspelt false is never given to z.coerce.boolean()', () => {
    const schema = fromSchema(z.preprocess((given) => given, z.object({ A: z.coerce.boolean() })));
    expect(issuesOf(schema, vars({ A: 'flase' }))).toMatchObject([{ code: 'invalid', key: 'A' }]);
  });

  test("a file's number that may have been meant as text gets an advisory", () => {
    const schema = of({ version: z.union([z.string(), z.number()]).transform(String), n: z.number().optional() });
    expect(warningsOf(schema, file('version: 1.10'))).toMatchObject([{ advisory: true, path: 'version', line: 1 }]);
    for (const text of ['version: 1.1\nn: 1.10', 'version: "1.10"']) expect(warningsOf(schema, file(text))).toEqual([]);
  });

  test("variables set a catchall's keys, in its type", () => {
    const schema = of({ pool: z.object({ name: z.string() }).catchall(z.number()) });
    const given = env({ nesting: '__', values: { POOL__NAME: 'a', POOL__MAX_IDLE: '5' } });
    expect(load(schema, given)).toEqual({ pool: { name: 'a', maxIdle: 5 } });
  });

  test('a loose object keeps its keys at the top level and in an intersection', () => {
    const schema = fromSchema(z.object({ a: z.string() }).and(z.object({ b: z.string() }).passthrough()));
    expect(load(schema, file('{ a: x, b: y, c: 1 }'))).toEqual({ a: 'x', b: 'y', c: 1 });
  });

  test('async checks, types inside themselves and numeric enums work', async () => {
    const Tree = z.lazy(() => z.object({ name: z.string(), parts: z.array(Tree).optional() }));
    const schema = of({ n: z.number().refine(async (n) => n > 1), tree: Tree, e: z.nativeEnum({ 0: 'Off', Off: 0 }) });
    const given = vars({ N: '2', TREE_NAME: 'a', TREE_PARTS_0: '{"name":"b"}', E: '0' });
    expect(await managerOf(given).loadAsync(schema)).toEqual({
      n: 2,
      tree: { name: 'a', parts: [{ name: 'b' }] },
      e: 0,
    });
    expect(() => load(schema, given)).toThrow(/loadAsync/);
  });
});

test('a default of undefined leaves the schema as it was', () => {
  const A = z4.string().default(undefined);
  expect(load(fromSchema(z4.object({ A })), vars({}))).toEqual({});
  expect(A.parse(undefined)).toBeUndefined();
});

test.each([
  [
    'Valibot',
    toStandardJsonSchema(v.union([v.object({ id: v.string(), pin: v.string() }), v.object({ mail: v.string() })])),
  ],
  ['ArkType', type({ id: 'string', pin: 'string' }).or({ mail: 'string' })],
])('a union that fits no case names its variables: %s', (_, described) => {
  expect(messagesOf(issuesOf(fromSchema(described), vars({ ID: 'a' }))).join()).toMatch(
    /set PIN.*set MAIL|set MAIL.*set PIN/s,
  );
});

describe('options and metadata', () => {
  const described = z4.object({ key: z4.string(), host: z4.string() });
  const given = vars({ KEY: 'hunter2', HOST: 'h' });
  const shown = (schema, provider = given) =>
    managerOf(provider)
      .explain(schema)
      .fields.map(({ value }) => value);

  test('secret hides every value, and secret: false shows a credential', () => {
    expect(shown(fromSchema(described))).toEqual(['[hidden]', 'h']);
    expect(shown(fromSchema(described, { secret: true }))).toEqual(['[redacted]', '[redacted]']);
    expect(load(fromSchema(described, { secret: true }), given)).toStrictEqual({ key: 'hunter2', host: 'h' });
    expect(shown(fromSchema(described.extend({ key: z4.string().meta({ secret: false }) })))).toEqual(['hunter2', 'h']);
  });

  test('a secret catchall hides the keys that it keeps', () => {
    const hooks = z4.object({ a: z4.string() }).catchall(z4.string().meta({ secret: true }));
    const data = { hooks: { a: 'x', slack: 'hunter2' } };
    expect(load(fromSchema(z4.object({ hooks })), object(data))).toStrictEqual(data);
    expect(printed(shown(fromSchema(z4.object({ hooks })), object(data)))).not.toContain('hunter');
  });

  test('a public object can be loaded alone', () => {
    const schema = { web: fromSchema(described, { public: true, prefix: 'VITE' }), pin: field.string() };
    const manager = createManager().addValueProviders(vars({ VITE_KEY: 'k', VITE_HOST: 'h' }));
    expect(manager.load(schema, { only: (each) => each.public })).toEqual({ web: { key: 'k', host: 'h' } });
  });

  test("a member's allowEmpty comes before the option", () => {
    const member = z4.string().default('on');
    const schema = fromSchema(z4.object({ a: member, b: member.meta({ allowEmpty: false }) }), { allowEmpty: true });
    expect(load(schema, vars({ A: '', B: '' }))).toEqual({ a: '', b: 'on' });
  });

  test.each([
    [{ secrets: true }, /did you mean secret/],
    [{ prefix: 1 }, /must be a string/],
    ['APP', /as an object/],
  ])('%j is refused', (options, message) => {
    expect(() => fromSchema(described, options)).toThrow(SchemaError);
    expect(() => fromSchema(described, options)).toThrow(message);
  });
});
