import { createManager, field, group, object, SchemaError, variant } from '@cfgstack/core';
import fc from 'fast-check';
import { issuesOf, load, managerOf, printed, refused, SEEDED, vars } from 'test-support';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';

const site = (url) => group({ url: field.string(), port: field.port({ default: 80 }) }, { defaults: { url } });

test('a default is computed only when no provider sets the field', () => {
  const url = vi.fn((c) => `http://localhost:${c.port}`);
  const schema = site(url);
  expect(load(schema, vars({ URL: 'x' })).url).toBe('x');
  expect(url).not.toHaveBeenCalled();
  expect(load(schema, vars({ PORT: '81' })).url).toBe('http://localhost:81');
  expect(url).toHaveBeenCalledOnce();
  expect(createManager().forceDefaults().load(schema).url).toBe('http://localhost:80');
  expect(refused(() => createManager().load(schema)).issues[0].message).toBe('is missing; call useDefaults()');
});

test('the order of declaration never matters', () =>
  fc.assert(
    fc.property(fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }), (order) => {
      const fields = Object.fromEntries(order.map((n) => [`n${n}`, field.int()]));
      const defaults = Object.fromEntries(order.map((n) => [`n${n}`, (c) => (n === 0 ? 1 : c[`n${n - 1}`] * 2)]));
      const config = load(group(fields, { defaults }));
      expect(Object.entries(config)).toEqual(order.map((n) => [`n${n}`, 2 ** n]));
    }),
    SEEDED,
  ));

test('a default may read the siblings of a nested field, in an optional or secret group too', () => {
  for (const options of [{}, { optional: true }, { secret: true }]) {
    const open = (db) => (options.secret ? db.reveal() : db);
    const db = group({ url: field.string(), host: field.string() }, options);
    const schema = group({ db }, { defaults: { db: { url: (c) => `pg://${open(c.db).host}` } } });
    expect(open(load(schema, vars({ DB_HOST: 'h' })).db).url).toBe('pg://h');
  }
});

test("undefined falls to an inner group's default, then the field's own, then it is missing", () => {
  const schemaOf = (outer, inner, own) =>
    group(
      { g: group({ n: field.int({ default: own }) }, { defaults: { n: () => inner } }) },
      { defaults: { g: { n: () => outer } } },
    );
  expect(
    [schemaOf(1, 2, 3), schemaOf(undefined, 2, 3), schemaOf(undefined, undefined, 3)].map((each) => load(each).g.n),
  ).toEqual([1, 2, 3]);
  expect(issuesOf(schemaOf())).toMatchObject([{ code: 'missing', message: 'is missing; set a default' }]);
});

test('it is checked as any default is', () => {
  const schema = (value) =>
    group({ wait: field.duration({ unit: 's', max: '1m' }) }, { defaults: { wait: () => value } });
  expect([5, '5', '5s'].map((value) => load(schema(value)).wait)).toEqual([5, 5000, 5000]);
  expect(issuesOf(schema('2m'))).toMatchObject([{ provider: 'default', message: '"2m" must be at most 1m' }]);
});

test('a custom field with format checks and shows a computed value', () => {
  const cents = field.custom('cents', { parse: Number, format: (n) => (Number.isInteger(n) ? `${n}` : undefined) });
  expect(load(group({ cents }, { defaults: { cents: () => 5 } })).cents).toBe(5);
  expect(issuesOf(group({ cents }, { defaults: { cents: () => 0.5 } }))[0].message).toMatch(/not a value of its type/);
});

test('it works for a list, in an item, and for a tag', () => {
  const schema = group(
    {
      store: variant('kind', { disk: {}, s3: {} }),
      names: field.list(field.string()),
      sites: field.list(site((c) => `:${c.port}`)),
    },
    {
      defaults: {
        names: (c) => c.sites.map(({ url }) => url),
        store: { kind: (c) => (c.names.length > 1 ? 's3' : 'disk') },
      },
    },
  );
  expect(load(schema, object({ sites: [{ port: 1 }, {}] }), vars({ NAMES_1: 'x' }))).toMatchObject({
    store: { kind: 's3' },
    names: [':1', 'x'],
  });
});

test('one that reads a field that failed adds no issue, even if it catches', () => {
  const careful = (c) => {
    try {
      return `${c.port}`;
    } catch {
      return undefined;
    }
  };
  for (const url of [(c) => `${c.port}`, careful])
    expect(issuesOf(site(url), vars({ PORT: 'x' }))).toMatchObject([{ path: 'port' }]);
});

test('what it throws is an issue', () => {
  expect(issuesOf(site(() => JSON.parse('{')))).toMatchObject([{ path: 'url', code: 'invalid', provider: 'default' }]);
  expect(issuesOf(site(async () => 'x'))[0].message).toMatch(/async function/);
});

test('it is redacted if a secret was read for it', () => {
  const fields = {
    db: { host: field.string(), password: field.string({ secret: true }) },
    a: field.string(),
    b: field.string(),
    c: field.int(),
  };
  const reject = (c) => {
    throw new Error(`no ${c.db.password.reveal()}`);
  };
  const schema = group(fields, {
    defaults: { a: (c) => c.db.host, b: (c) => `x${c.db.password.reveal()}`, c: reject },
  });
  const report = managerOf(vars({ DB_HOST: 'h', DB_PASSWORD: 'hunter2' })).explain(schema);
  expect(report.fields.slice(2, 4)).toMatchObject([
    { value: 'h', provider: 'default' },
    { value: '[redacted]', provider: 'default' },
  ]);
  expect(report.issues).toHaveLength(1);
  expect(printed(report)).not.toContain('hunter2');
});

test('a secret in a template, which would give [redacted], is refused', () => {
  const schema = group(
    { key: field.string({ secret: true }), url: field.string() },
    { defaults: { url: (c) => `pg://u:${c.key}@db` } },
  );
  expect(issuesOf(schema, vars({ KEY: 'k' }))).toMatchObject([
    { path: 'url', message: expect.stringContaining('reveal()') },
  ]);
});

test('it waits for an async schema, and no function runs twice', async () => {
  const transform = vi.fn((n) => n);
  const fields = {
    b: field.int(),
    early: field.int({ default: 1, transform }),
    a: field.schema(
      z.coerce.number().refine(async () => true),
      { transform },
    ),
  };
  expect(
    (await managerOf(vars({ A: '2' })).loadAsync(group(fields, { defaults: { b: (c) => c.a + c.early } }))).b,
  ).toBe(3);
  expect(transform).toHaveBeenCalledTimes(2);
});

test('a cycle is a SchemaError with its paths', () => {
  const fields = { start: field.int(), a: field.int(), g: { b: field.int() } };
  const schema = group(fields, { defaults: { start: (c) => c.a, a: (c) => c.g.b, g: { b: (c) => c.a } } });
  expect(() => load(schema)).toThrow(SchemaError);
  expect(() => load(schema)).toThrow(/: a -> g\.b -> a;/);
  expect(load(schema, vars({ A: '1' }))).toEqual({ start: 1, a: 1, g: { b: 1 } });
});

test.each([
  [{ b: () => 1 }, /b in its defaults, which is not a field/],
  [{ g: () => ({}) }, /g in its defaults/],
  [{ g: { a: 1 } }, /g\.a has a value/],
])('%o is a SchemaError', (defaults, message) =>
  expect(() => load(group({ g: { a: field.int() } }, { defaults }))).toThrow(message),
);

test('docs do not call the field required', () => {
  const { groups } = JSON.parse(managerOf().generateDocumentation(site(String), { generate: JSON.stringify }));
  expect(groups[0].fields[0]).toMatchObject({ required: false, computed: true });
  expect(groups[0]).not.toHaveProperty('defaults');
});
