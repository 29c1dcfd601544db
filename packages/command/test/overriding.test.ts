import { args } from '@cfgstack/args';
import { field, group, object, variant } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { fileEnv } from '@cfgstack/secrets';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { managerOf, SEEDED, scratch, vars } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, LEVEL } from '../../remote/test/rig/observe.js';
import { command } from '../src/index.js';
import { counted } from './rig/programs.js';

const dbWith = (options) => ({ db: { adminPassword: field.string(options) } });
const KEY = { key: 'db.adminPassword' };

test('the program runs just when its value is taken, and the result is that of a plain source', async () => {
  const text = fc.constantFrom('above', '', ' ', 'null');
  const name = fc.constantFrom(
    'DB_ADMIN_PASSWORD',
    'DB__ADMIN_PASSWORD',
    'db__adminPassword',
    'PGPASS',
    'OLD',
    'OTHER',
  );
  const variables = fc
    .tuple(name, text, fc.constantFrom('', 'APP_'), fc.constantFrom('', 'APP'), fc.constantFrom(undefined, '__'))
    .map(([key, value, start, prefix, nesting]) => env({ values: { [start + key]: value }, prefix, nesting }));
  const above = fc.oneof(
    { arbitrary: variables, weight: 6 },
    text.map((value) => vars({ DB: JSON.stringify({ adminPassword: value }) })),
    text.map((value) => object({ DB: { admin_password: value } })),
    text.map((value) => yaml({ text: `db.adminPassword: ${value}` })),
    text.map((value) => args({ argv: [`--db-admin-password=${value}`] })),
  );
  const yes = fc.constant(true);
  const options = fc.record(
    {
      env: fc.constant('PGPASS'),
      deprecatedEnv: fc.constant('OLD'),
      default: fc.constant('default'),
      unprefixed: yes,
      allowEmpty: yes,
      nullable: yes,
      trim: yes,
    },
    { requiredKeys: [] },
  );
  const program = counted('below');
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(above, { maxLength: 2 }), options, async (providers, given) => {
      const schema = dbWith(given);
      const expected = managerOf(...providers, object({ db: { adminPassword: 'below' } })).load(schema);
      const before = program.runs();
      expect(await managerOf(...providers, command(program.argv, KEY)).loadAsync(schema)).toEqual(expected);
      expect(program.runs() - before).toBe(expected.db.adminPassword === 'below' ? 1 : 0);
      outcomes.add(expected.db.adminPassword);
    }),
    { ...SEEDED, numRuns: 150 },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['above', 'below', '', null]));
});

test.each([
  ['tokens.gitHub', { tokens: field.record(field.string()) }, object({ tokens: { gitHub: 'above' } })],
  ['tokens.github', { tokens: field.record(field.string()) }, vars({ TOKENS_GITHUB: 'above' })],
  ['tokens.example.com', { tokens: field.record(field.string()) }, object({ tokens: { 'example.com': 'above' } })],
  ['hosts.0.token', { hosts: field.list({ token: field.string() }) }, vars({ HOSTS_0_TOKEN: 'above' })],
  ['hosts.0.token', { hosts: field.list({ token: field.string() }) }, object({ hosts: [{ token: 'above' }] })],
  ['login', { login: field.json() }, object({ login: { user: 'above' } })],
  [
    'db.token',
    group({ db: group({ token: field.string() }, { prefix: 'PG' }) }, { prefix: 'X' }),
    vars({ X_PG_TOKEN: 'above' }),
  ],
  [
    'mail.token',
    { mail: variant('by', { api: { token: field.string() } }) },
    vars({ MAIL_BY: 'api', MAIL_TOKEN: 'above' }),
  ],
])('%s is found above', async (key, schema, above) => {
  const program = counted('below');
  const config = await managerOf(above, command(program.argv, { key })).strict().loadAsync(schema);
  expect(JSON.stringify(config)).toContain('above');
  expect(program.runs()).toBe(0);
});

test('a record takes keys from both, so the program runs', async () => {
  const manager = managerOf(vars({ TOKENS: 'a:1' }), command(counted('b:2').argv, { key: 'tokens' }));
  expect(await manager.loadAsync({ tokens: field.record(field.int()) })).toEqual({ tokens: { a: 1, b: 2 } });
});

test('another key of the record, or another item of the list, does not stop it', async () => {
  const schema = { tokens: field.record(field.string()), hosts: field.list({ token: field.string() }) };
  const manager = managerOf(
    object({ tokens: 'a:1' }),
    vars({ HOSTS_0_TOKEN: 'first' }),
    command(counted('2').argv, { key: 'tokens.b' }),
    command(counted('second').argv, { key: 'hosts.1.token' }),
  );
  expect(await manager.loadAsync(schema)).toEqual({
    tokens: { a: '1', b: '2' },
    hosts: [{ token: 'first' }, { token: 'second' }],
  });
});

test('a provider below does not stop it, and a command above does', async () => {
  const [first, second] = [counted('first'), counted('second')];
  const providers = [
    vars({}),
    command(first.argv, KEY),
    command(second.argv, KEY),
    vars({ DB_ADMIN_PASSWORD: 'last' }),
  ];
  expect(await managerOf(...providers).loadAsync(dbWith())).toEqual({ db: { adminPassword: 'first' } });
  expect([first.runs(), second.runs()]).toEqual([1, 0]);
});

test('a file that a .env file points to stops it', async () => {
  const program = counted('below');
  const pointer = dotenv({ text: `DB_ADMIN_PASSWORD_FILE=${scratch().write('password', 'above')}` });
  const manager = managerOf(fileEnv({ values: {} }), pointer, command(program.argv, KEY));
  expect(await manager.loadAsync(dbWith())).toEqual({ db: { adminPassword: 'above' } });
  expect(program.runs()).toBe(0);
});

test('explain says that it was not run', async () => {
  const { fields } = await managerOf(vars({ LEVEL: 'a' }), command(['false'], { key: 'level' })).explainAsync(LEVEL);
  expect(fields[0].value).toBe('a');
  expect(fields[0].shadowed[0]).toMatchObject({ provider: 'command', key: 'false, which was not run' });
});

test('under watch, polls run it only while its value is taken', async () => {
  const values = { LEVEL: 'above' };
  const [program, clock] = [counted('one'), counted('tick')];
  const manager = managerOf(
    vars(values),
    command(program.argv, { key: 'level', interval: 20 }),
    command(clock.argv, { key: 'clock', interval: 20 }),
  );
  const live = await watch(manager, { ...LEVEL, clock: field.string() }, { onError() {} });
  onTestFinished(() => live.close());
  await eventually(() => expect(clock.runs()).toBeGreaterThan(6));
  expect(program.runs()).toBe(0);

  values.LEVEL = '';
  await live.reload();
  expect(live.current.level).toBe('one');
  await managerOf(vars({ LEVEL: 'other' }), manager.providers[1]).loadAsync(LEVEL);
  program.set('two');
  await eventually(() => expect(live.current.level).toBe('two'));
});
