import type { Input } from './messages.js';

export interface Example extends Input {
  readonly name: string;
}

const SERVICE = `import { field } from '@cfgstack/core';

export const schema = {
  port: field.port({ default: 8080 }),
  logLevel: field.enum(['debug', 'info', 'warn']),
  db: {
    url: field.url({ secret: true }),
    timeout: field.duration({ default: '5s' }),
  },
  hosts: field.list(field.string()),
};
`;

export const EXAMPLES: readonly [Example, ...Example[]] = [
  {
    name: 'Layers',
    schema: SERVICE,
    variables: 'PORT=3000\n',
    dotenv: 'PORT=4000\nDB_URL=postgres://shop:hunter2@localhost/shop\n',
    yaml: 'logLevel: info\ndb:\n  timeout: 30s\nhosts: [a.internal, b.internal]\n',
  },
  {
    name: 'Mistakes',
    schema: SERVICE,
    variables: 'PORT=8o8o\n',
    dotenv: 'DB_ULR=postgres://shop:hunter2@localhost/shop\n',
    yaml: 'logLevel: info\ndb:\n  timeout: 30\nhosts:\n  - ${HOST}\nretries: 3\n',
  },
  {
    name: 'Text stays as written',
    schema: `import { field } from '@cfgstack/core';
import { byteSize } from '@cfgstack/fields';

export const schema = {
  version: field.string(),
  country: field.string(),
  zip: field.string(),
  accountId: field.bigint(),
  maxUpload: byteSize(),
};
`,
    variables: '',
    dotenv: 'MAX_UPLOAD=10MiB\n',
    yaml: 'version: 1.10\ncountry: no\nzip: 01234\naccountId: 9007199254740993\n',
  },
  {
    name: 'Settings that depend on each other',
    schema: `import { field, group, variant } from '@cfgstack/core';

export const schema = {
  storage: variant('driver', {
    local: { dir: field.string() },
    s3: { bucket: field.string() },
  }),
  mail: group(
    { enabled: field.boolean(), host: field.string() },
    { enabledBy: 'enabled' },
  ),
};
`,
    variables: 'STORAGE_DRIVER=s3\nMAIL_ENABLED=false\n',
    dotenv: '',
    yaml: 'storage:\n  driver: local\n  dir: uploads\n  bucket: shop-files\n',
  },
  {
    name: 'A Zod schema',
    schema: `import { fromSchema } from '@cfgstack/standard-schema';
import { z } from 'zod';

export const schema = fromSchema(
  z.object({
    debug: z.boolean().default(false),
    db: z.object({
      maxConns: z.int().min(1),
      host: z.string(),
    }),
  }),
);
`,
    variables: 'DB_MAX_CONNS=20\n',
    dotenv: 'DEBUG=yes\n',
    yaml: 'db:\n  host: localhost\n  max_conns: 5\n',
  },
];
