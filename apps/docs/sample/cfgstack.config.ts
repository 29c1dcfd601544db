import { createManager, field, group } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { yaml } from '@cfgstack/yaml';

export const schema = {
  server: group(
    {
      port: field.port({ default: 8080, description: 'The port to listen on.' }),
      timeout: field.duration({ default: '30s', min: '1s', description: 'How long a request may take.' }),
    },
    { title: 'Server' },
  ),
  db: group(
    {
      host: field.string({ description: 'The Postgres server.', example: 'pg.internal' }),
      password: field.string({ secret: true }),
      maxConns: field.int({ default: 10, min: 1 }),
    },
    { title: 'Database' },
  ),
};

export const manager = createManager().useDefaults().addValueProviders(env(), dotenv('shop.env'), yaml('config.yaml'));
