import { args } from '@cfgstack/args';
import { createManager, field, group, type Infer } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { byteSize, cidr, date, hostPort } from '@cfgstack/fields';
import { json } from '@cfgstack/json';
import { secretsDir } from '@cfgstack/secrets';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';

export const schema = {
  logLevel: field.enum(['debug', 'info', 'warn'], { default: 'info', description: 'How much to log.' }),
  debug: field.boolean({ default: false, flag: ['debug', 'd'] }),
  server: group(
    {
      port: field.port({ default: 8080, example: 3000, reloadable: false }),
      requestTimeout: field.duration({ default: 30_000, max: '5m' }),
      origins: field.list(field.string(), { default: ['http://localhost:3000'] }),
    },
    { title: 'Server' },
  ),
  db: {
    host: field.string({ example: 'localhost', deprecatedEnv: 'DATABASE_HOST' }),
    name: field.string({ default: 'shop #1' }),
    maxConns: field.int({ default: 10, min: 1, bits: 16, unsigned: true }),
  },
  mail: group({ host: field.string(), port: field.port({ default: 587 }) }, { optional: true, prefix: 'SMTP' }),
  token: field.string({ secret: true }),
  version: field.string({ default: '1.0', pattern: /^\d+\.\d+$/ }),
  zip: field.string({ optional: true }),
  price: field.string({ default: '$1' }),
  motd: field.string({ default: 'Hello,\nworld' }),
  accountId: field.bigint({ default: 1n }),
  ratio: field.number({ default: 0.5, min: 0, max: 1 }),
  upstreams: field.list({ url: field.url(), timeout: field.duration({ default: '5s' }) }, { default: [] }),
  labels: field.record(field.string(), { default: { tier: 'web' } }),
  flags: field.map(field.boolean(), { optional: true }),
  extra: field.json({ optional: true }),
  launch: date({ default: '2024-01-01' }),
  maxUpload: byteSize({ default: '10MB' }),
  cache: hostPort({ defaultPort: 6379, default: 'cache' }),
  trusted: field.list(cidr(), { default: '10.0.0.0/8' }),
};

export type Config = Infer<typeof schema>;

export const base = createManager().useDefaults().strict();

export const secrets = secretsDir('deploy/secrets');

export const manager = base.addValueProviders(
  args(),
  env({ prefix: 'SHOP' }),
  secrets,
  dotenv('deploy/shop.env', { prefix: 'SHOP', expand: true }),
  yaml({ flag: 'config', env: 'SHOP_CONFIG', default: 'deploy/config.yaml' }),
  toml('config.toml', { searchPaths: ['.', 'deploy'] }),
  json(['deploy/config.json']),
);
