import { randomUUID } from 'node:crypto';
import { createManager, object, SchemaError } from '@cfgstack/core';
import { envDist } from '@cfgstack/env-dist';
import { fromSchema } from '@cfgstack/standard-schema';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import fc from 'fast-check';
import { issuesOf, load, managerOf, printed, SEEDED, vars } from 'test-support';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { inEach } from './libraries.js';

const of = (leaf) => fromSchema(z.object({ a: leaf }));
const read = (leaf, variables) => load(of(leaf), vars(typeof variables === 'string' ? { A: variables } : variables)).a;

const Tree = z.object({
  name: z.string(),
  get parts() {
    return z.array(Tree).optional();
  },
});

describe('text', () => {
  test.each([
    ['a coerced boolean', z.coerce.boolean(), 'false', false],
    ['a stringbool', z.stringbool(), 'disabled', false],
    ['a preprocessed boolean', z.preprocess((text) => text === 'true', z.boolean()).optional(), 'true', true],
    ['a preprocessed list', z.preprocess((text) => text.split(' '), z.array(z.string())), 'a b', ['a', 'b']],
    ['an enum in another case', z.enum(['info']), 'INFO', 'info'],
    ['literals', z.union([z.literal('a'), z.literal('b')]), 'b', 'b'],
    ['numeric literals', z.literal([1, 2]), '2', 2],
    ['a number or a word', z.union([z.number(), z.literal('auto')]), '1.5', 1.5],
    ['a word or a number', z.union([z.number(), z.literal('auto')]), 'auto', 'auto'],
    ['a number or a pattern', z.union([z.string().regex(/s$/), z.int()]), '5', 5],
    ['a number or any text', z.union([z.number(), z.string()]), '007', '007'],
    ['a boolean or any text', z.union([z.string(), z.boolean()]), 'false', false],
    ['any text or a boolean', z.union([z.string(), z.boolean()]), 'no', 'no'],
    ['text or a list', z.union([z.string(), z.array(z.string())]), '["a"]', ['a']],
    ['a list or text', z.union([z.string(), z.array(z.string())]), 'a,b', 'a,b'],
    ['a list or false', z.union([z.literal(false), z.array(z.int())]), '2, 3', [2, 3]],
    ['an object or false', z.union([z.boolean(), z.object({ b: z.int() })]), '{"b":1}', { b: 1 }],
    ['a tuple', z.tuple([z.string(), z.int()], z.boolean()), '1, 2, no', ['1', 2, false]],
    ['a date', z.coerce.date(), '2024-03-01', new Date('2024-03-01')],
    ['a bigint', z.coerce.bigint(), '9007199254740993', 9007199254740993n],
    ['anything', z.any(), '1', '1'],
    ['a list', z.array(z.number()), '1, 2.5', [1, 2.5]],
    ['a record', z.record(z.string(), z.int()), 'x:1', { x: 1 }],
    ['a record of known keys', z.partialRecord(z.enum(['x', 'y']), z.int()), { A_Y: '1' }, { y: 1 }],
    ['a type in itself', Tree, { A_NAME: 'x', A_PARTS_0: '{"name":"y"}' }, { name: 'x', parts: [{ name: 'y' }] }],
    ['a named type', z.int().meta({ id: 'a/count' }), '5', 5],
    ['an object that is off', z.object({ b: z.int(), c: z.int().default(1) }).optional(), {}, undefined],
    ['an object that is null', z.object({ b: z.int() }).nullable(), 'null', null],
    ['objects with no tag', z.union([z.object({ b: z.int() }), z.object({ c: z.int() })]), { A_C: '1' }, { c: 1 }],
    [
      'objects with a boolean tag',
      z.discriminatedUnion('on', [z.object({ on: z.literal(false) }), z.object({ on: z.literal(true), n: z.int() })]),
      { A_ON: 'yes', A_N: '1' },
      { on: true, n: 1 },
    ],
    [
      'an object and a variant',
      z
        .object({ n: z.int() })
        .and(z.union([z.object({ k: z.literal('x') }), z.object({ k: z.enum(['y', 'z']), m: z.int() })])),
      { A_N: '1', A_K: 'z', A_M: '2' },
      { n: 1, k: 'z', m: 2 },
    ],
  ])('%s', (_, leaf, variables, expected) => {
    expect(read(leaf, variables)).toStrictEqual(expected);
  });

  test.each(
    inEach({
      zod: { n: z.int(), a: z.bigint(), b: z.custom((value) => value.x === 1) },
      arktype: { n: 'number', a: 'bigint', b: type('unknown').narrow((value) => value.x === 1) },
      valibot: { n: v.number(), a: v.bigint(), b: v.custom((value) => value.x === 1) },
    }),
  )("what JSON Schema cannot describe gets a file's data, and costs no other leaf its parser: %s", (_, described) => {
    const config = load(fromSchema(described), vars({ N: '1' }), yaml({ text: 'a: 9007199254740993\nb: { x: 1 }' }));
    expect(config).toEqual({ n: 1, a: 9007199254740993n, b: { x: 1 } });
    expect(issuesOf(fromSchema(described), vars({ N: '1' })).map(({ code }) => code)).toEqual(['missing', 'missing']);
  });

  test("ArkType's object takes any keys", () => {
    expect(load(fromSchema(type({ a: 'object' })), vars({ A: '{"b":1}' }))).toEqual({ a: { b: 1 } });
  });

  test("a flat schema keeps its variables' names", () => {
    const shape = { DATABASE_URL: z.url(), K8S_PORT: z.coerce.number(), E2E: z.string(), S3_BUCKET: z.string() };
    const variables = { DATABASE_URL: 'postgres://h/d', K8S_PORT: '1', E2E: 'x', S3_BUCKET: 'b' };
    expect(load(fromSchema(z.object(shape)), vars(variables))).toEqual({ ...variables, K8S_PORT: 1 });
  });

  test('the whole schema may be a variant, and may be transformed', () => {
    const cases = [z.object({ mode: z.literal('a'), n: z.int() }), z.object({ mode: z.literal('b'), n: z.string() })];
    const schema = fromSchema(z.discriminatedUnion('mode', cases).transform(({ n }) => [n]));
    expect(['a', 'b'].map((MODE) => load(schema, vars({ MODE, N: '1' })))).toEqual([[1], ['1']]);
  });
});

describe('defaults', () => {
  const storage = z.discriminatedUnion('k', [
    z.object({ k: z.literal('x'), n: z.int() }),
    z.object({ k: z.literal('y') }),
  ]);
  const db = z.object({ host: z.string(), port: z.int().default(1) });

  test.each([
    ['one that its schema would refuse', z.url().default('')],
    ['one of the wrong type', z.number().default(Infinity)],
    ['one after a transform', z.string().transform(Number).default(5)],
    ['one before a transform', z.string().default('5').transform(Number)],
    ['one that is not transformed', z.string().toUpperCase().default('a')],
    ['a prefault', z.string().toUpperCase().prefault('a')],
    ['a catch', z.number().catch(4)],
    ['a catch after a transform', z.string().transform(Number).catch(4)],
    ['one from a preprocess', z.preprocess((text) => text ?? 'a', z.string())],
    ['null', z.string().nullable().default(null)],
    ['a bigint', z.coerce.bigint().default(5n)],
    ['a date', z.coerce.date().default(new Date(0))],
    ['text with a comma', z.array(z.string()).default(['a,b', ' c'])],
    ['an empty list', z.array(z.string()).min(1).default([])],
    ['a list of objects', z.array(db).prefault([{ host: 'h' }])],
    ['a record', z.record(z.string(), z.int()).default({ B_b: 1 })],
    ['a union', z.union([z.boolean(), z.string()]).default('false')],
    ['an object', db.default({ host: 'h', port: 2 })],
    ['an object of defaults', z.object({ n: z.int().default(1) }).prefault({})],
    ['an object that is null', db.nullable().default(null)],
  ])('%s is what Zod makes of it', (_, leaf) => {
    const expected = z.object({ a: leaf }).parse({});
    expect(managerOf().strict({ advisories: true }).load(of(leaf))).toStrictEqual(expected);
    expect(createManager().load(of(leaf))).toStrictEqual(expected);
  });

  test("an object's default is overridden member by member, and explain shows it", () => {
    const schema = of(db.default({ host: 'h', port: 2 }));
    expect(load(schema, vars({ A_HOST: 'other' })).a).toEqual({ host: 'other', port: 2 });
    expect(
      managerOf()
        .explain(schema)
        .fields.map(({ value }) => value),
    ).toEqual(['h', '2']);
    expect(read(storage.default({ k: 'x', n: 1 }), {})).toEqual({ k: 'x', n: 1 });
    expect(read(storage.default({ k: 'x', n: 1 }), { A_N: '2' })).toEqual({ k: 'x', n: 2 });
    expect(read(storage.default({ k: 'x', n: 1 }), { A_K: 'y' })).toEqual({ k: 'y' });
  });

  test("Valibot's fallback stands in for a value that is not set", () => {
    expect(load(fromSchema(toStandardJsonSchema(v.object({ a: v.fallback(v.number(), 1) }))))).toEqual({ a: 1 });
  });

  test("a tag's own default picks the case", () => {
    const leaf = z.discriminatedUnion('k', [
      z.object({ k: z.literal('x').default('x'), n: z.int() }),
      z.object({ k: z.literal('y') }),
    ]);
    expect(read(leaf, { A_N: '1' })).toEqual({ k: 'x', n: 1 });
  });

  test.each(
    inEach({
      zod: { default: z.string().default(() => randomUUID()) },
      arktype: { default: type('string').default(() => randomUUID()) },
      valibot: { default: v.optional(v.string(), () => randomUUID()) },
    }),
  )('one that changes is made at each load, and is not documented: %s', (_, described) => {
    const schema = fromSchema(described);
    expect(load(schema).default).not.toBe(load(schema).default);
    expect(managerOf(vars({})).generateDocumentation(schema, envDist())).not.toMatch(/DEFAULT=\w/);
  });

  test('any data gives what the library gives', () => {
    const described = z.object({
      db,
      list: z.array(db).default([]),
      n: z.number().nullish(),
      on: z.boolean().default(true),
    });
    const dbData = fc.record(
      { host: fc.string({ minLength: 1 }), port: fc.integer({ min: 0, max: 2 }) },
      { requiredKeys: ['host'] },
    );
    const data = fc.record(
      { db: dbData, list: fc.array(dbData), n: fc.option(fc.integer()), on: fc.boolean() },
      { requiredKeys: ['db'] },
    );
    const schema = fromSchema(described);
    fc.assert(
      fc.property(data, (given) => void expect(load(schema, object(given))).toStrictEqual(described.parse(given))),
      SEEDED,
    );
  });
});

describe('metadata', () => {
  const secret = { secret: true };
  const arkSecret = type('string').configure(secret);

  test.each(
    inEach({
      zod: {
        late: z.string().pipe(z.string().meta(secret)),
        maybe: z.string().meta(secret).nullish(),
        group: z.object({ a: z.string() }).meta(secret),
        list: z.array(z.string().meta(secret)),
        record: z.record(z.string(), z.string().meta(secret)),
        pair: z.tuple([z.string(), z.string().meta(secret)]),
        kind: z.union([z.object({ k: z.literal('x'), a: z.string().meta(secret) }), z.object({ k: z.literal('y') })]),
        fallback: z.string().default('hunter3').meta(secret),
      },
      arktype: {
        late: type('string')
          .pipe((text) => text)
          .configure(secret),
        'maybe?': arkSecret.or('null'),
        group: type({ a: 'string' }).configure(secret),
        list: arkSecret.array(),
        record: { '[string]': arkSecret },
        pair: ['string', arkSecret],
        kind: type({ k: "'x'", a: arkSecret }).or({ k: "'y'" }),
        fallback: arkSecret.default('hunter3'),
      },
      valibot: {
        late: v.pipe(v.string(), v.transform(String), v.metadata(secret)),
        maybe: v.nullish(v.pipe(v.string(), v.metadata(secret))),
        group: v.pipe(v.object({ a: v.string() }), v.metadata(secret)),
        list: v.array(v.pipe(v.string(), v.metadata(secret))),
        record: v.record(v.string(), v.pipe(v.string(), v.metadata(secret))),
        pair: v.tuple([v.string(), v.pipe(v.string(), v.metadata(secret))]),
        kind: v.union([
          v.object({ k: v.literal('x'), a: v.pipe(v.string(), v.metadata(secret)) }),
          v.object({ k: v.literal('y') }),
        ]),
        fallback: v.optional(v.pipe(v.string(), v.metadata(secret)), 'hunter3'),
      },
    }),
  )('a secret is hidden wherever it stands, and the result is as its type says: %s', (_, described) => {
    const a = 'hunter2';
    const data = { late: a, maybe: a, group: { a }, list: [a], record: { a }, pair: ['x', a], kind: { k: 'x', a } };
    const manager = managerOf(object(data), vars({}));
    const schema = fromSchema(described);
    expect(manager.load(schema)).toStrictEqual({ ...data, fallback: 'hunter3' });
    expect(printed(manager.explain(schema)) + manager.generateDocumentation(schema, envDist())).not.toContain('hunter');
  });

  test('a whole schema may be secret', () => {
    const schema = fromSchema(z.object({ a: z.string() }).meta(secret));
    expect(load(schema, vars({ A: 'hunter2' }))).toStrictEqual({ a: 'hunter2' });
    expect(printed(managerOf(vars({ A: 'hunter2' })).explain(schema))).not.toContain('hunter');
  });

  test('a refinement across members cannot quote one', () => {
    const described = z.object({ a: z.string().meta(secret), b: z.string() }).superRefine(({ a }, context) => {
      context.addIssue({ code: 'custom', path: ['b'], message: `differs from ${a}` });
    });
    const issues = issuesOf(fromSchema(described), vars({ A: 'hunter2', B: 'b' }));
    expect(issues).toMatchObject([
      { path: 'b', key: 'B', message: expect.stringContaining('differs from [redacted]') },
    ]);
  });

  test.each(
    inEach({
      zod: { db: z.object({ url: z.string().meta({ env: 'DATABASE_URL', examples: ['pg://h'] }) }) },
      arktype: { db: { url: type('string').configure({ env: 'DATABASE_URL', examples: ['pg://h'] }) } },
      valibot: { db: v.object({ url: v.pipe(v.string(), v.metadata({ env: 'DATABASE_URL', examples: ['pg://h'] })) }) },
    }),
  )('names and examples are taken: %s', (_, described) => {
    expect(load(fromSchema(described), vars({ DATABASE_URL: 'x' }))).toEqual({ db: { url: 'x' } });
    expect(managerOf(vars({})).generateDocumentation(fromSchema(described), envDist())).toMatch(/pg:\/\/h/);
  });

  test('reloadable: false pins a value under watch', async () => {
    let tree = { port: 1, level: 'a' };
    const described = z.object({ port: z.int().meta({ reloadable: false }), level: z.string().toUpperCase() });
    const live = await watch(managerOf({ name: 'memory', read: () => ({ tree }) }), fromSchema(described));
    onTestFinished(live.close);
    tree = { port: 2, level: 'b' };
    await live.reload();
    expect(live.current).toEqual({ port: 1, level: 'B' });
  });
});

describe('mistakes', () => {
  test('an async refinement needs loadAsync', async () => {
    const schema = of(z.int().refine(async (n) => n > 1, 'is small'));
    expect(await managerOf(vars({ A: '2' })).loadAsync(schema)).toEqual({ a: 2 });
    expect((await managerOf(vars({ A: '1' })).explainAsync(schema)).issues).toMatchObject([{ path: 'a', key: 'A' }]);
    expect(() => load(schema, vars({ A: '2' }))).toThrow(/loadAsync/);
  });

  test('a transform that throws gives its own reason, less any secret', () => {
    const leaf = z
      .string()
      .meta({ secret: true })
      .transform((text) => JSON.parse(text));
    const issues = issuesOf(of(leaf), vars({ A: 'hunter2' }));
    expect(issues).toMatchObject([{ code: 'invalid', message: expect.stringContaining('valid JSON') }]);
    expect(printed(issues)).not.toContain('hunter');
  });

  test('a bad item of a tuple is named once', () => {
    const [issue] = issuesOf(of(z.tuple([z.string(), z.int()])), vars({ A: 'a, b' }));
    expect(issue).toMatchObject({ path: 'a', key: 'A', message: expect.stringMatching(/^"a, b" item 1 [^"]*integer/) });
  });

  test.each([
    [z.string(), /field\.schema/],
    [z.array(z.string()), /field\.schema/],
    [{ a: z.string() }, /z\.object/],
    [undefined, /z\.object/],
    [v.object({}), /toStandardJsonSchema/],
    [mini.object({}), /z\.toJSONSchema/],
  ])('what is not a described object is refused with the fix (%#)', (given, fix) => {
    expect(() => fromSchema(given)).toThrow(SchemaError);
    expect(() => fromSchema(given)).toThrow(fix);
  });

  test('the fixes work', () => {
    for (const described of [
      mini.toJSONSchema(mini.object({ a: mini.int() })),
      toStandardJsonSchema(v.object({ a: v.number() })),
    ]) {
      expect(load(fromSchema(described), vars({ A: '1' }))).toEqual({ a: 1 });
    }
  });
});
