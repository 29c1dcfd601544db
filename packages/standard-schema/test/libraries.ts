import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { z } from 'zod';

/** One schema as each library writes it, for `test.each`. */
export const inEach = ({ zod, arktype, valibot }) => [
  ['Zod', z.object(zod)],
  ['ArkType', type(arktype)],
  ['Valibot', toStandardJsonSchema(v.object(valibot))],
];

/** A service with one member of each kind. */
export const SERVICE = inEach({
  zod: {
    level: z.enum(['debug', 'info']).default('info').describe('How much to log'),
    db: z.object({
      host: z.string(),
      maxConns: z.int().min(1).default(10),
      password: z.string().min(9).meta({ secret: true }),
    }),
    ratio: z.number().optional(),
    proxy: z.string().nullable(),
    servers: z.array(z.object({ name: z.string(), tls: z.boolean().default(true) })),
    pools: z.record(z.string(), z.object({ size: z.int() })),
    storage: z.discriminatedUnion('driver', [
      z.object({ driver: z.literal('local'), dir: z.string() }),
      z.object({
        driver: z.literal('s3'),
        bucket: z.string().refine((name) => !name.includes('_'), 'has an underscore'),
      }),
    ]),
    words: z.string().transform((text) => text.split(' ')),
  },
  arktype: {
    level: type("'debug' | 'info'").describe('How much to log').default('info'),
    db: {
      host: 'string',
      maxConns: 'number.integer >= 1 = 10',
      password: type('string >= 9').configure({ secret: true }),
    },
    'ratio?': 'number',
    proxy: 'string | null',
    servers: type({ name: 'string', tls: 'boolean = true' }).array(),
    pools: { '[string]': { size: 'number.integer' } },
    storage: type({ driver: "'local'", dir: 'string' }).or({
      driver: "'s3'",
      bucket: type('string').narrow(
        (name, context) => !name.includes('_') || context.reject({ message: 'has an underscore' }),
      ),
    }),
    words: type('string').pipe((text) => text.split(' ')),
  },
  valibot: {
    level: v.optional(v.pipe(v.picklist(['debug', 'info']), v.description('How much to log')), 'info'),
    db: v.object({
      host: v.string(),
      maxConns: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 10),
      password: v.pipe(v.string(), v.minLength(9), v.metadata({ secret: true })),
    }),
    ratio: v.optional(v.number()),
    proxy: v.nullable(v.string()),
    servers: v.array(v.object({ name: v.string(), tls: v.optional(v.boolean(), true) })),
    pools: v.record(v.string(), v.object({ size: v.pipe(v.number(), v.integer()) })),
    storage: v.variant('driver', [
      v.object({ driver: v.literal('local'), dir: v.string() }),
      v.object({
        driver: v.literal('s3'),
        bucket: v.pipe(
          v.string(),
          v.check((name) => !name.includes('_'), 'has an underscore'),
        ),
      }),
    ]),
    words: v.pipe(
      v.string(),
      v.transform((text) => text.split(' ')),
    ),
  },
});

export const VARIABLES = {
  DB_HOST: '007',
  DB_PASSWORD: 'hunter2-sesame',
  PROXY: 'null',
  SERVERS_0_NAME: 'a',
  SERVERS_1_NAME: 'b',
  SERVERS_1_TLS: 'false',
  POOLS_MAIN_SIZE: '5',
  STORAGE_DRIVER: 's3',
  STORAGE_BUCKET: 'files',
  WORDS: 'x y',
};

export const YAML = `db:
  host: 007
  password: hunter2-sesame
proxy: null
servers:
  - name: a
  - name: b
    tls: false
pools:
  main: { size: 5 }
storage:
  driver: s3
  bucket: files
words: x y
`;

export const CONFIG = {
  level: 'info',
  db: { host: '007', maxConns: 10, password: 'hunter2-sesame' },
  proxy: null,
  servers: [
    { name: 'a', tls: true },
    { name: 'b', tls: false },
  ],
  pools: { main: { size: 5 } },
  storage: { driver: 's3', bucket: 'files' },
  words: ['x', 'y'],
};
