import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect } from 'node:util';
import { type ArgsOptions, args, HelpRequested } from '@cfgstack/args';
import { createManager, type ExplainedField, type Explanation, field, group, object, Secret } from '@cfgstack/core';
import { type DotenvOptions, dotenv } from '@cfgstack/dotenv';
import { createDefaultManager, type EnvOptions, env } from '@cfgstack/env';
import { type EtcdOptions, etcd } from '@cfgstack/etcd';
import * as more from '@cfgstack/fields';
import { type YamlOptions, yaml } from '@cfgstack/yaml';
import { base, manager, schema } from './config.js';
import { assertConfig, DEPLOYED } from './expected.js';

test('the service loads under strict', async () => {
  assertConfig(manager.load<typeof schema>(schema), DEPLOYED);
  assertConfig(await manager.loadAsync<typeof schema>(schema), DEPLOYED);
});

test('flags and variables patch the files', () => {
  const flags: ArgsOptions = { argv: ['-d', '--server-port=9000', '--upstreams.1.timeout', '2s', 'serve'] };
  const variables: EnvOptions = { prefix: 'SHOP_', values: { SHOP_SMTP_HOST: 'mx', SHOP_LABELS_ZONE: 'eu' } };
  assertConfig(manager.prependValueProviders(args(flags), env(variables)).load(schema), {
    ...DEPLOYED,
    debug: true,
    server: { ...DEPLOYED.server, port: 9000 },
    mail: { host: 'mx', port: 587 },
    upstreams: [DEPLOYED.upstreams[0], ['https://b.example.com/', 2000]],
    labels: { 'Team.Name': 'shop', zone: 'eu' },
  });
});

test('the result is frozen, and hides its secrets', () => {
  const config = manager.load(schema);
  assert.ok(Object.isFrozen(config) && Object.isFrozen(config.server.origins));
  assert.ok(config.token instanceof Secret);
  assert.deepEqual(
    [`${config.token}`, JSON.stringify(config.token), inspect(config.token)],
    ['[redacted]', '"[redacted]"', '[redacted]'],
  );
});

test('explain gives addresses and what is shadowed', () => {
  const { ok, issues, warnings, fields }: Explanation = manager.explain(schema);
  assert.deepEqual([ok, issues, warnings], [true, [], []]);
  const row = fields.find(({ path }) => path === 'db.maxConns') as ExplainedField;
  assert.deepEqual([row.value, row.provider, row.file, row.line], ['1_000', 'toml', 'deploy/config.toml', 5]);
  assert.deepEqual(
    row.shadowed.map(({ provider, value }) => `${provider} ${value}`),
    ['json 1', 'default 10'],
  );
});

test('text that looks doubtful loads as it is written, under strict', () => {
  const values = { A: '"quoted"', B: 'null', C: 'undefined', D: '${HOME}', E: 'x # y', F: 'ends ', G: '$HOME/x' };
  const config = base
    .addValueProviders(env({ values }))
    .load(Object.fromEntries(Object.keys(values).map((name) => [name, field.string()])));
  assert.deepEqual(config, values);
  const file = yaml({ text: 'port: null\nhosts:' });
  assert.deepEqual(
    base.addValueProviders(file).load({ port: field.port({ default: 1 }), hosts: field.string({ default: 'a' }) }),
    { port: 1, hosts: 'a' },
  );
});

test('the options of providers, fields and the manager', () => {
  const lenient: DotenvOptions = { lenient: true, encoding: 'windows-1252', optional: true };
  const tagged: YamlOptions = { tags: ['variable', 'file'], section: 'app' };
  process.env.FROZEN_COUNT = '1,000';
  const config = base
    .useCustomKeyTag('cloud')
    .addValueProviders(
      env({ prefix: 'APP', values: { PORT: '81', APP_WEBSITE: 'a', APP_PATH: 'b;c', APP_EMPTY: '' } }),
      dotenv([{ text: Uint8Array.of(...Buffer.from('CUT=pa#ss\nSIGN='), 0x80) }, 'absent.env'], lenient),
      yaml({ text: 'app:\n  count: !v FROZEN_COUNT\n  a.b: 1\n  path: [a]' }, tagged),
    )
    .load({
      port: field.port({ unprefixed: true }),
      site: field.string({ tags: { cloud: 'WEBSITE' } }),
      path: field.list(field.string(), { separator: ';', merge: 'append' }),
      empty: field.string({ allowEmpty: true }),
      cut: field.string(),
      sign: field.string(),
      count: field.int({ thousands: true }),
      dotted: field.int({ key: 'a.b' }),
    });
  assert.deepEqual(config, {
    port: 81,
    site: 'a',
    path: ['a', 'b', 'c'],
    empty: '',
    cut: 'pa',
    sign: '€',
    count: 1000,
    dotted: 1,
  });
  const pool = group({ size: field.int({ default: 2 }) }, { transform: ({ size }) => size * 2 });
  assert.equal(createDefaultManager().load(pool), 4);
  assert.equal(
    createManager()
      .forceDefaults()
      .addValueProviders(object({ size: 9 }))
      .load(pool),
    4,
  );
});

test('the further types', () => {
  const cases = [
    [more.alphanumeric(), 'a1', 'a1'],
    [more.bytes({ encoding: 'base64' }), 'AQI=', Uint8Array.of(1, 2)],
    [more.date({ layout: 'DD.MM.YYYY' }), '29.02.2024', new Date('2024-02-29')],
    [more.email(), 'ops@example.com', 'ops@example.com'],
    [more.existingDir(), 'deploy', 'deploy'],
    [more.existingFile(), 'deploy/site.ini', 'deploy/site.ini'],
    [more.hex({ minLength: 2 }), 'fF', 'fF'],
    [more.identifier(), '_a', '_a'],
    [more.ip({ version: 6 }), '::1', '::1'],
    [more.regexp({ flags: 'u' }), '(?i)^a', /^a/iu],
    [more.timeZone(), 'europe/paris', 'Europe/Paris'],
    [more.uri(), 'urn:isbn:0451450523', 'urn:isbn:0451450523'],
    [more.uuid(), '123E4567-E89B-12D3-A456-426614174000', '123e4567-e89b-12d3-a456-426614174000'],
  ] as const;
  for (const [value, text, expected] of cases) {
    assert.deepEqual(base.addValueProviders(object({ value: text })).load({ value }), { value: expected });
  }
});

test('--help can be caught', () => {
  let printed = '';
  const onHelp = (text: string): void => {
    printed = text;
  };
  assert.throws(
    () => base.addValueProviders(args({ argv: ['--help'], allowUnknown: true, onHelp })).load(schema),
    (error) => error instanceof HelpRequested && error.text === printed && printed.includes('--db-max-conns'),
  );
});

test('etcd takes its options', () => {
  const options: EtcdOptions = {
    endpoints: [new URL('http://127.0.0.1:2379')],
    prefix: '/shop/',
    username: 'shop',
    password: new Secret<string>('password'),
    timeout: 1000,
    heartbeat: 1000,
    secret: true,
  };
  const provider = etcd(options);
  assert.deepEqual([provider.name, typeof provider.watch], ['etcd', 'function']);
});
