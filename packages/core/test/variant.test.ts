import { field, group, object, SchemaError, variant } from '@cfgstack/core';
import { issuesOf, load, managerOf, vars, warningsOf } from 'test-support';
import { expect, test, vi } from 'vitest';

const cases = {
  local: { dir: field.string({ default: '/data' }), limit: field.int({ default: 1 }) },
  s3: {
    bucket: field.string(),
    limit: field.duration({ default: '1s' }),
    tags: field.list(field.string(), { optional: true }),
  },
};
const schema = { storage: variant('driver', cases, { default: 'local' }) };
const codes = (issues) => issues.map(({ code, path }) => `${code} ${path}`);
const docOf = (given) => JSON.parse(managerOf().generateDocumentation(given, { generate: JSON.stringify }));

test('the tag is settled across all layers before any field is read', () =>
  expect(
    load(schema, vars({ STORAGE_DRIVER: 'S3' }), object({ storage: { driver: 'local', bucket: 'b', limit: '2s' } }))
      .storage,
  ).toEqual({ driver: 's3', bucket: 'b', limit: 2000 }));

test('a shared name has the type of the chosen case', () => {
  expect(load(schema, vars({ STORAGE_LIMIT: '5' })).storage).toStrictEqual({ driver: 'local', dir: '/data', limit: 5 });
  expect(codes(issuesOf(schema, vars({ STORAGE_DRIVER: 's3', STORAGE_LIMIT: '5' })))).toEqual([
    'missing storage.bucket',
    'invalid storage.limit',
  ]);
});

test('the fields of other cases are not parsed, missing or unknown', () => {
  const names = { APP_STORAGE_BUCKET: 'b', APP_STORAGE_TAGS: '[broken]', APP_STORAGE_TAGS_7: 'x' };
  expect(warningsOf(schema, vars(names, 'APP'), object({ storage: { bucket: {} }, 'storage.tags.0': 1 }))).toEqual([]);
  expect(codes(warningsOf(schema, vars({ APP_STORAGE_X: '1' }, 'APP'), object({ storage: { bukcet: 1 } })))).toEqual([
    'unknown storage.bukcet',
    'unknown APP_STORAGE_X',
  ]);
});

test('a group that cases share knows the keys of each', () => {
  const auth = variant('by', { user: { login: { name: field.string() } }, key: { login: { token: field.string() } } });
  expect(warningsOf({ auth }, object({ auth: { by: 'user', login: { name: 'a', token: 'b' } } }))).toEqual([]);
});

test('a bad or missing tag is the only issue', () => {
  const rule = vi.fn();
  const required = { storage: variant('driver', cases, { env: 'DRIVER', rules: [(c) => rule(c.driver)] }) };
  const strict = (names) => managerOf(vars(names, 'A')).strict().explain(required).issues;
  expect(strict({ A_STORAGE_LIMIT: 'x' })).toMatchObject([
    { path: 'storage.driver', message: 'is missing; set A_DRIVER' },
  ]);
  expect(strict({ A_DRIVER: 'ftp', A_STORAGE_BUCKET: 'b' })).toMatchObject([
    { message: '"ftp" must be one of local, s3' },
  ]);
  expect(rule).not.toHaveBeenCalled();
});

test('an optional variant is on once any field of any case is set', () => {
  const optional = { storage: variant('driver', cases, { optional: true }) };
  expect(load(optional).storage).toBeUndefined();
  expect(codes(issuesOf(optional, vars({ STORAGE_BUCKET: 'b' })))).toEqual(['missing storage.driver']);
});

test('each item of a list or record has its own case', () => {
  const item = variant('driver', cases);
  const config = load(
    { l: field.list(item), r: field.record(item) },
    vars({ L_1_DRIVER: 's3', L_1_BUCKET: 'b', R_EU_DRIVER: 'local' }),
    object({ l: [{ driver: 'local' }] }),
  );
  expect(config.l.map(({ driver, limit }) => [driver, limit])).toEqual([
    ['local', 1],
    ['s3', 1000],
  ]);
  expect(config.r).toEqual({ eu: { driver: 'local', dir: '/data', limit: 1 } });
});

test('a case may be a group with defaults and rules of its own', () => {
  const tls = group(
    { host: field.string(), name: field.string() },
    { defaults: { name: (c) => c.host }, rules: [(c) => (c.name === 'x' ? 'is x' : undefined)] },
  );
  const link = variant('mode', { plain: { name: field.string() }, tls });
  expect(load(link, vars({ MODE: 'tls', HOST: 'h' })).name).toBe('h');
  expect(issuesOf(link, vars({ MODE: 'tls', HOST: 'x' }))).toMatchObject([{ message: 'is x' }]);
  expect(codes(issuesOf(link, vars({ MODE: 'plain' })))).toEqual(['missing name']);
});

test('explain has the tag and the chosen case', () =>
  expect(
    managerOf()
      .explain(schema)
      .fields.map(({ path }) => path),
  ).toEqual(['storage.driver', 'storage.dir', 'storage.limit']));

test('a plugin sees a group with each name once', () => {
  const read = vi.fn(() => []);
  load(schema, { name: 'spy', read });
  const [{ type, fields, cases: byCase }] = read.mock.calls[0][0].fields;
  expect([type, ...fields.map(({ env }) => env[0])]).toEqual([
    'group',
    ...['DRIVER', 'DIR', 'LIMIT', 'BUCKET', 'TAGS'].map((name) => `STORAGE_${name}`),
  ]);
  expect(byCase.s3[1].type).toBe('duration');
});

test('docs say when a field applies', () => {
  const when = (...values) => [{ path: 'driver', values }];
  const shared = { port: field.port(), tls: { on: field.boolean() } };
  const { groups } = docOf(
    variant('driver', { a: { ...shared, n: field.int() }, b: { ...shared, n: field.string() }, c: {} }),
  );
  expect(groups).toMatchObject([
    {
      tag: 'driver',
      fields: [
        { path: 'driver', values: ['a', 'b', 'c'] },
        { path: 'port', when: when('a', 'b') },
        { path: 'n', type: 'int', when: when('a'), alternatives: [{ type: 'string', when: when('b') }] },
      ],
    },
    { path: 'tls', when: when('a', 'b'), fields: [{ path: 'tls.on', when: when('a', 'b') }] },
  ]);
});

test.each([
  ['no cases', variant('t', {}), /no cases/],
  ['a case that has the tag', variant('t', { a: { t: field.int() } }), /adds its tag/],
  ['a case with options', variant('t', { a: group({}, { optional: true }) }), /bad case a/],
  ['a default that is no case', variant('t', { a: {} }, { default: 'b' }), /bad default/],
  ['a name that is also outside', { v: variant('t', { a: { x: field.int() } }), vX: field.int() }, /same name V_X/],
])('%s is a SchemaError', (_, given, message) => {
  expect(() => load(given)).toThrow(SchemaError);
  expect(() => load(given)).toThrow(message);
});
