import { args } from '@cfgstack/args';
import { createManager, field, group, type Infer, type Manager } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';

export const LEVELS = ['debug', 'info', 'warn', 'error'] as const;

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
      corsOrigins: field.list(field.url(), { optional: true, example: ['https://app.example.com'] }),
    },
    { title: 'Server', reloadable: false },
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
};

export type Config = Infer<typeof schema>;

export const manager: Manager = createManager()
  .useDefaults()
  .addValueProviders(
    args(),
    env({ prefix: 'SHOP' }),
    dotenv('config/local.env', { prefix: 'SHOP', optional: true }),
    yaml({ flag: 'config', env: 'SHOP_CONFIG', default: 'config/config.yaml' }),
    toml('config/config.toml'),
    json('config/config.json'),
  );
