import { args } from '@cfgstack/args';
import { field, group, variant } from '@cfgstack/core';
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

export const store = (options) =>
  variant(
    'driver',
    {
      local: {
        dir: field.string({ default: '/data' }),
        wait: field.int({ default: 1 }),
        tries: field.int({ default: 3 }),
      },
      s3: {
        bucket: field.string(),
        wait: field.duration({ unit: 's', default: 2000 }),
        tries: field.int({ default: 3 }),
      },
      none: {},
    },
    options,
  );

/** Settings that depend on each other. */
export const shaped = group(
  {
    url: field.string({ public: true }),
    token: field.string({ secret: true, default: 'hunter2' }),
    acl: field.string({ nullable: true, default: 'null' }),
    workers: field.int({ default: 2 }),
    backups: field.list(group({ to: store() }, { nullable: true }), { optional: true }),
    store: store({ default: 'local' }),
    mail: group({ host: field.string({ key: 'server' }), user: field.string() }, { enabledBy: 'host', nullable: true }),
    tls: group({ on: field.boolean({ default: false }), cert: field.string() }, { enabledBy: 'on' }),
  },
  { defaults: { url: () => 'http://localhost', token: () => 'hunter2', workers: () => undefined } },
);
