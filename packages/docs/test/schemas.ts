import { args } from '@cfgstack/args';
import { field, group } from '@cfgstack/core';
import { managerOf, vars } from 'test-support';

export const HOSTILE = [
  'a | b <script>window.ran = 1</script> <img src=x onerror="window.ran = 1">',
  '*em* __strong__ `code` [link](https://example.com) ![image](x) ~~gone~~ &amp; \\* \\| $x$ {y}',
  '# heading\n- item\n\n1. first\n===\n```\n| a | b |\n> quote',
  '1. www.example.com me@example.com </title></style></p><!-- #',
  '--- trailing \\',
];

export const rich = {
  name: field.string({ description: 'Shown in logs.\nKeep it short.', minLength: 2, pattern: /^[a-z|]+$/ }),
  token: field.string({ secret: true, default: 'hunter2' }),
  db: group(
    {
      url: field.url({ default: 'postgres://app:hunter2@db/app', protocols: ['postgres'], env: ['DB_URL', 'PG_URL'] }),
      timeout: field.duration({ default: 90_000, min: 1000, reloadable: false }),
      tls: group({ ca: field.string({ deprecatedEnv: 'CA' }) }, { optional: true }),
    },
    { title: 'Database', description: 'Where orders are kept.' },
  ),
  servers: field.list(
    { host: field.string(), port: field.port({ default: 80 }), key: field.string({ secret: true, optional: true }) },
    { default: [{ host: 'a', key: 'hunter2' }] },
  ),
  modes: field.list(field.enum(['fast', 'safe']), { optional: true, example: 'fast' }),
};

export const generate = (schema, generator) =>
  managerOf(args({ argv: [] }), vars({}, 'APP')).generateDocumentation(schema, generator);
