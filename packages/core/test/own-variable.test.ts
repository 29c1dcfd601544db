import { field, group, variant } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const STORE = { store: { kind: field.string({ default: 'disk' }), size: field.int({ default: 1 }) } };

test('a JSON object sets the members, below their own variables and above lower providers', () => {
  const providers = [vars({ STORE: ' {"kind":"s3","size":2}', STORE_SIZE: '3' }), dotenv({ text: 'STORE_KIND=low' })];
  expect(load(STORE, ...providers)).toEqual({ store: { kind: 's3', size: 3 } });
  expect(managerOf(...providers).explain(STORE).fields).toMatchObject([
    { key: 'STORE', shadowed: [{ value: 'low' }, { value: 'disk' }] },
    { key: 'STORE_SIZE', shadowed: [{ key: 'STORE', value: '2' }, {}] },
  ]);
});

test.each([
  ["a Worker's binding", env({ values: { STORE: { kind: 's3' } } })],
  ['a prefix', vars({ APP_STORE: '{"kind":"s3"}' }, 'APP')],
  ['nesting', env({ nesting: '__', values: { store: '{"kind":"s3"}' } })],
  ['a .env file', dotenv({ text: `STORE='{"kind":"s3"}'` })],
  ["a store's text", { name: 'store', read: () => ({ tree: { store: '{"kind":"s3"}' }, untyped: true }) }],
])('it works through %s', (_, provider) => {
  expect([load(STORE, provider).store.kind, warningsOf(STORE, provider)]).toEqual(['s3', []]);
});

test('it chooses a case, turns an optional group on, and makes an item', () => {
  const schema = {
    store: variant('kind', { disk: {}, s3: { bucket: field.string() } }, { default: 'disk' }),
    tls: group({ cert: field.string() }, { optional: true }),
    servers: field.list({ port: field.port() }),
    http: field.record({ wait: field.int() }),
  };
  const values = {
    STORE: '{"kind":"s3","bucket":"b"}',
    TLS: '{"cert":"c"}',
    SERVERS_0: '{"port":1}',
    HTTP_PAY: '{"wait":2}',
    HTTP_PROXY: 'http://proxy',
  };
  expect(load(schema, vars(values))).toEqual({
    store: { kind: 's3', bucket: 'b' },
    tls: { cert: 'c' },
    servers: [{ port: 1 }],
    http: { pay: { wait: 2 } },
  });
});

test('its members are checked, with the address of the variable and no secret', () => {
  const schema = { store: { size: field.int(), pin: field.int({ secret: true }) } };
  const provider = dotenv({ text: `\nSTORE={"size":"big","pin":"swordfish","szie":1}`, file: '.env' });
  const { issues, warnings } = managerOf(provider).explain(schema);
  expect(issues).toMatchObject([{ path: 'store.size', key: 'STORE', line: 2 }, { path: 'store.pin' }]);
  expect(warnings).toMatchObject([{ path: 'store.szie' }]);
  expect(JSON.stringify(managerOf(provider).explain(schema))).not.toContain('swordfish');
});

test('other text is ignored, and stays unknown under a prefix', () => {
  for (const STORE_TEXT of ['/var/lib', '[1]', 'null'])
    expect(warningsOf(STORE, vars({ STORE: STORE_TEXT }))).toEqual([]);
  expect(warningsOf(STORE, vars({ APP_STORE: '/var/lib' }, 'APP'))).toMatchObject([{ code: 'unknown' }]);
  expect(issuesOf(STORE, yaml({ text: `store: '{"kind":"s3"}'` }))[0].message).toMatch(/must be a map/);
});

test.each([
  vars({ STORE: '{"kind":"s3"' }),
  vars({ STORE: '{kind:s3}' }),
  vars({ STORE: `'{"kind":"s3"}'` }),
  dotenv({ text: 'STORE={"kind":"s#3"}' }),
])('a damaged object is not read, and gets an advisory (%#)', (provider) => {
  expect(load(STORE, provider).store.kind).toBe('disk');
  expect(warningsOf(STORE, provider)).toMatchObject([{ advisory: true, path: 'store', key: 'STORE' }]);
});

test("a variable that is a field's, or an outer group's, is not the group's", () => {
  const schema = {
    raw: field.json({ env: 'STORE' }),
    ...STORE,
    a: { b: field.int(), c: group({ b: field.int({ key: 'd', default: 0 }) }, { prefix: '' }) },
  };
  const provider = vars({ STORE: '{"kind":"s3"}', A: '{"b":1}' });
  expect(load(schema, provider)).toMatchObject({
    raw: { kind: 's3' },
    store: { kind: 'disk' },
    a: { b: 1, c: { b: 0 } },
  });
  expect(warningsOf(schema, provider)).toEqual([]);
});
