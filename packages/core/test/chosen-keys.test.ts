import { field, group, SchemaError } from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';
import { z } from 'zod';

const SERVER = { port: field.port(), tls: field.boolean({ default: true }) };
const schemaWith = (servers = field.list(field.string(), { optional: true })) => ({
  ldap: field.record(SERVER, { keysFrom: 'servers' }),
  servers,
});
const SCHEMA = schemaWith();

test.each([
  [
    'variables',
    vars({ APP_SERVERS: 'myCorp', APP_LDAP_MY_CORP_PORT: '1', APP_LDAP_OLD_PORT: 'x', APP_LDAP_OLD_X: '' }, 'APP'),
  ],
  ['variables without word breaks', vars({ SERVERS: 'myCorp,myCorp', LDAP_MYCORP_PORT: '1' })],
  ['nesting', env({ nesting: '__', values: { servers: 'myCorp', ldap__my_corp__port: '1', ldap__old__port: 'x' } })],
  ['a file', yaml({ text: 'servers: [myCorp]\nldap: { my_corp: { port: 1 }, old: { port: x, other: 1 } }' })],
])('the keys are the items of the list, and the rest is not read, from %s', (_, provider) => {
  expect([load(SCHEMA, provider).ldap, warningsOf(SCHEMA, provider)]).toEqual([{ myCorp: { port: 1, tls: true } }, []]);
});

test('an item that nothing sets is missing, or has its defaults', () => {
  expect(issuesOf(SCHEMA, vars({ SERVERS: 'corp' }))).toMatchObject([
    { path: 'ldap.corp.port', message: 'is missing; set LDAP_CORP_PORT' },
  ]);
  const schema = { names: field.list(field.int()), sizes: field.map(field.int({ default: 7 }), { keysFrom: 'names' }) };
  expect([...load(schema, vars({ NAMES: '2,1', SIZES_1: '5' })).sizes]).toEqual([
    ['2', 7],
    ['1', 5],
  ]);
});

test('with no list there are no keys, and a list that fails is the only issue', () => {
  expect(load(SCHEMA, vars({ LDAP_OLD_PORT: '1' })).ldap).toEqual({});
  expect(issuesOf(schemaWith(field.list(field.int())), vars({ SERVERS: 'x' }))).toMatchObject([{ path: 'servers.0' }]);
});

test('a left-over variable does not turn an optional group on', () => {
  const schema = { auth: group(SCHEMA, { optional: true }) };
  expect(load(schema, vars({ AUTH_LDAP_OLD_PORT: '1' })).auth).toBeUndefined();
  expect(load(schema, vars({ AUTH_SERVERS: 'a', AUTH_LDAP_A_PORT: '1' })).auth.ldap.a.port).toBe(1);
});

test('it waits for an async list, and works inside an item', async () => {
  const slow = field.list(field.schema(z.string().refine(async () => true)));
  const provider = vars({ SITES_0_SERVERS: 'a', SITES_0_LDAP_A_PORT: '1' });
  const { sites } = await managerOf(provider).loadAsync({ sites: field.list(schemaWith(slow)) });
  expect(sites[0].ldap).toEqual({ a: { port: 1, tls: true } });
});

test('the keys from a secret list are not shown', () => {
  const schema = schemaWith(field.list(field.string(), { secret: true }));
  expect(JSON.stringify(managerOf(vars({ SERVERS: 'swordfish' })).explain(schema))).not.toMatch(/swordfish/i);
});

test.each([
  { ldap: SCHEMA.ldap },
  schemaWith(field.string()),
  { servers: SCHEMA.servers, all: field.list(SCHEMA.ldap) },
])('keysFrom must name a list beside the record (%#)', (schema) => {
  expect(() => load(schema)).toThrow(
    new SchemaError(`${schema.all ? 'all.<n>' : 'ldap'} has keysFrom servers; name a list in the same group`),
  );
});
