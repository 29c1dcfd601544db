import { createManager, field, type Infer } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';

export const schema = {
  samplePort: field.port({ env: 'SAMPLE_PORT', default: 3000, description: 'Where to listen' }),
  sampleDebug: field.boolean({ env: 'SAMPLE_DEBUG', default: false }),
  sampleTimeout: field.duration({ env: 'SAMPLE_TIMEOUT', default: '30s' }),
  sampleZip: field.string({ env: 'SAMPLE_ZIP', default: '007' }),
  sampleOrigin: field.url({ env: 'SAMPLE_ORIGIN', default: 'https://example.com/app' }),
  samplePassword: field.string({ env: 'SAMPLE_PASSWORD', secret: true }),
};

export type Config = Infer<typeof schema>;

export const manager = createManager()
  .useDefaults()
  .addValueProviders(env(), dotenv('deploy/sample.env', { optional: true }));
