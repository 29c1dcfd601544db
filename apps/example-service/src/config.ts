import { args } from '@cfgstack/args';
import { createManager, field, group, type Infer, type Manager, variant } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { email, uri } from '@cfgstack/fields';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';

export const LEVELS = ['debug', 'info', 'warn', 'error'] as const;

/** `uri` keeps the text, where `field.url` would add a slash to it, and so break joined paths and origins. */
const base = {
  validate: (text: string) => (text.endsWith('/') ? 'ends in a slash; drop it' : undefined),
};

export const schema = {
  logger: group(
    {
      level: field.enum(LEVELS, { default: 'info', description: 'The least severe level that is logged.' }),
      format: field.enum(['text', 'json'], { default: 'text' }),
    },
    { title: 'Logger' },
  ),
  server: group(
    {
      host: field.string({ default: '127.0.0.1', description: 'The address to listen on.' }),
      port: field.port({
        default: 8080,
        flag: ['port', 'p'],
        description: 'The port to listen on; 0 picks a free one.',
      }),
      requestTimeout: field.duration({ default: '30s', min: '1s' }),
      publicUrl: uri({ ...base, description: 'Where browsers reach the service.' }),
      corsOrigins: field.list(uri(base), { optional: true, example: ['https://app.example.com'] }),
    },
    { title: 'Server', reloadable: false, defaults: { publicUrl: ({ port }) => `http://localhost:${port}` } },
  ),
  database: group(
    {
      url: field.url({ secret: true, protocols: ['postgres'], example: 'postgres://localhost:5432/shop' }),
      minConns: field.int({ default: 1, min: 0 }),
      maxConns: field.int({ default: 10, min: 1 }),
    },
    {
      title: 'Database',
      validate: ({ minConns, maxConns }) => (minConns > maxConns ? 'minConns must not be above maxConns' : undefined),
    },
  ),
  cache: group(
    {
      enabled: field.boolean({ default: true }),
      ttl: field.duration({ default: '1m', description: 'How long clients may keep a response.' }),
    },
    { title: 'Cache' },
  ),
  storage: variant(
    'driver',
    {
      local: { dir: field.string({ default: 'uploads' }) },
      s3: { bucket: field.string(), region: field.string({ default: 'eu-west-1' }) },
    },
    { title: 'Storage', default: 'local' },
  ),
  mail: group(
    {
      enabled: field.boolean({ default: false }),
      host: field.string({ description: 'The SMTP server.' }),
      from: email({ default: 'shop@example.com' }),
    },
    { title: 'Mail', enabledBy: 'enabled' },
  ),
};

export type Config = Infer<typeof schema>;

export const manager: Manager = createManager()
  .useDefaults()
  .addValueProviders(
    args(),
    env({ prefix: 'SHOP' }),
    dotenv('config/local.env', { prefix: 'SHOP', optional: true }),
    yaml([{ flag: 'config', env: 'SHOP_CONFIG', default: 'config/config.yaml' }, 'config/{profile}.yaml'], {
      profile: { flag: 'profile', env: 'SHOP_PROFILE', known: ['production'] },
    }),
    toml('config/config.toml'),
    json('config/config.json'),
  );
