import { field, group, object } from '@cfgstack/core';
import { yaml } from '@cfgstack/yaml';
import { type } from 'arktype';
import { issuesOf, load, managerOf, vars } from 'test-support';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';

test.each([
  ['Zod', z.coerce.number().int(), z.object({ n: z.number() })],
  ['Valibot', v.pipe(v.string(), v.toNumber(), v.integer()), v.object({ n: v.number() })],
  ['ArkType', type('string.integer.parse'), type({ n: 'number' })],
])('%s gets text from a flat source and typed data from a tree', (_, fromText, fromData) => {
  const schema = { a: field.schema(fromText), b: field.schema(fromData) };
  expect(load(schema, vars({ A: '1' }), yaml({ text: 'b: {n: 2}' }))).toEqual({ a: 1, b: { n: 2 } });
  expect(issuesOf(schema, vars({ A: '1.5' }), yaml({ text: 'b:\n  n: two' }))).toMatchObject([
    { code: 'invalid', path: 'a', key: 'A' },
    { code: 'invalid', path: 'b.n', key: 'b.n', line: 2 },
  ]);
  expect(issuesOf(schema).map(({ code }) => code)).toEqual(['missing', 'missing']);
});

test("a schema's own default and optional work", () => {
  const schema = {
    a: field.schema(z.number().default(3)),
    b: field.schema(z.string().optional()),
    c: field.schema(z.string(), { optional: true }),
  };
  expect(load(schema)).toEqual({ a: 3 });
  expect(managerOf().explain(schema).fields[0]).toMatchObject({ value: '3', provider: 'default' });
});

test('an async schema needs loadAsync', async () => {
  const even = z.coerce.number().refine(async (n) => n % 2 === 0, 'must be even');
  const schema = {
    l: field.list(field.schema(even)),
    d: field.schema(even, { default: 2 }),
    bad: field.int({ optional: true }),
  };
  expect(issuesOf(schema, vars({ L: '2' }))[0].message).toMatch(/loadAsync/);
  expect(await managerOf(vars({ L: '2,4' })).loadAsync(schema)).toEqual({ l: [2, 4], d: 2 });

  const report = await managerOf(vars({ L: '2,3' }), object({ typo: 1 }))
    .strict()
    .explainAsync(schema);
  expect(report.issues.map(({ path }) => path)).toEqual(['typo', 'l.1']);
  expect(report.fields.map(({ path }) => path)).toEqual(['l', 'l.0', 'l.1', 'd', 'bad']);
});

test('a schema that throws or rejects gives an issue', async () => {
  const standard = (validate) => field.schema({ '~standard': { validate } });
  const schema = { a: standard(() => JSON.parse('{')), b: standard(() => Promise.reject(new Error('is down'))) };
  const { issues } = await managerOf(vars({ A: '1', B: '1' })).explainAsync(schema);
  expect(issues).toMatchObject([{ path: 'a' }, { path: 'b', message: '"1" is down' }]);
});

test('an optional group that waits for an async schema can still be off', async () => {
  const slow = field.schema(
    z.string().refine(async () => true),
    { default: 'a' },
  );
  const schema = { n: field.int({ default: 1 }), tls: group({ cert: field.string(), slow }, { optional: true }) };
  expect(await managerOf().loadAsync(schema)).toStrictEqual({ n: 1, tls: undefined });
});
