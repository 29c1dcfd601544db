import { createManager, field, type Infer, type PublicOf } from '@cfgstack/core';
import { fromSchema } from '@cfgstack/standard-schema';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';

const manager = createManager();

const described = z.object({
  port: z.int().default(80),
  words: z.string().transform((text) => text.split(' ')),
  password: z.string().meta({ secret: true }),
  proxy: z.string().nullish(),
  storage: z.discriminatedUnion('driver', [
    z.object({ driver: z.literal('local'), dir: z.string() }),
    z.object({ driver: z.literal('s3'), bucket: z.string() }),
  ]),
});
const schema = fromSchema(described);

// The result has the library's output type.
expectTypeOf(manager.load(schema)).toEqualTypeOf<z.output<typeof described>>();
expectTypeOf(manager.loadAsync(schema)).resolves.toEqualTypeOf<z.output<typeof described>>();
expectTypeOf<Infer<typeof schema>['port']>().toEqualTypeOf<number>();
expectTypeOf(manager.load(fromSchema(type({ n: 'string.integer.parse', 'on?': 'boolean' })))).toEqualTypeOf<{
  n: number;
  on?: boolean;
}>();
expectTypeOf(manager.load(fromSchema(toStandardJsonSchema(v.object({ n: v.optional(v.number(), 1) }))))).toEqualTypeOf<{
  n: number;
}>();
expectTypeOf(manager.load(fromSchema(described.transform(({ port }) => port)))).toEqualTypeOf<number>();

// A variant narrows on its tag.
const { storage } = manager.load(schema);
if (storage.driver === 's3') expectTypeOf(storage.bucket).toEqualTypeOf<string>();
// @ts-expect-error: only one case has it
storage.bucket;

// It is a group like any other.
const server = fromSchema(z.object({ host: z.string(), port: z.int().default(80) }));
const mixed = manager.load({ server, spares: field.list(server, { default: [{ host: 'a' }] }), n: field.int() });
expectTypeOf(mixed.server).toEqualTypeOf<{ host: string; port: number }>();
expectTypeOf(mixed.spares).toEqualTypeOf<readonly { host: string; port: number }[]>();
// @ts-expect-error: a default has the library's input type
field.list(server, { default: [{ host: 1 }] });

// Zod 3, and objects behind a preprocess.
expectTypeOf(manager.load(fromSchema(z3.object({ n: z3.number().default(1) })))).toEqualTypeOf<{ n: number }>();
expectTypeOf(manager.load(fromSchema(z3.preprocess((given) => given, z3.object({ n: z3.number() }))))).toEqualTypeOf<{
  n: number;
}>();
expectTypeOf(manager.load(fromSchema(z.preprocess((given) => given, z.object({ n: z.int() }))))).toEqualTypeOf<{
  n: number;
}>();
// @ts-expect-error: one value is for field.schema
fromSchema(z3.string());

// The options leave the result's type alone, and `public` marks it.
const site = z.object({ url: z.string() });
const split = { web: fromSchema(site, { public: true }), api: fromSchema(site, { secret: true, prefix: 'API' }) };
expectTypeOf<Infer<typeof split>['api']>().toEqualTypeOf<{ url: string }>();
expectTypeOf<PublicOf<typeof split>>().toEqualTypeOf<{ readonly web: { url: string } }>();

// ArkType's metadata is declared as the manual says.
declare module 'arktype' {
  interface ArkEnv {
    meta(): { secret?: boolean };
  }
}
fromSchema(type({ password: type('string').configure({ secret: true }) }));

// @ts-expect-error: one value is for field.schema
fromSchema(z.string());
// @ts-expect-error: Valibot needs toStandardJsonSchema
fromSchema(v.object({ n: v.number() }));
// @ts-expect-error: the members must be in an object schema
fromSchema({ n: z.number() });
