import { type CustomType, createManager, field, group, type Infer, type Secret } from '@cfgstack/core';
import { type } from 'arktype';
import * as v from 'valibot';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

const manager = createManager();

expectTypeOf(
  manager.load({
    port: field.port({ default: 8080 }),
    level: field.enum(['debug', 'info'], { default: 'info' }),
    db: group(
      { url: field.url({ secret: true }), pool: { size: field.bigint({ optional: true }) } },
      { title: 'Database' },
    ),
    tls: group({ cert: field.string({ secret: true, optional: true }) }, { optional: true }),
  }),
).toEqualTypeOf<{
  readonly port: number;
  readonly level: 'debug' | 'info';
  readonly db: { readonly url: Secret<URL>; readonly pool: { readonly size: bigint | undefined } };
  readonly tls: { readonly cert: Secret<string> | undefined } | undefined;
}>();

const collections = {
  servers: field.list(group({ host: field.string(), wait: field.duration({ default: '1s' }) }), {
    default: [{ host: 'a' }],
  }),
  limits: field.record(field.int(), { optional: true }),
  steps: field.map({ on: field.boolean() }),
  keys: field.list(field.string(), { secret: true }),
  data: field.json(),
};
expectTypeOf<Infer<typeof collections>>().toEqualTypeOf<{
  readonly servers: readonly { readonly host: string; readonly wait: number }[];
  readonly limits: { readonly [key: string]: number } | undefined;
  readonly steps: ReadonlyMap<string, { readonly on: boolean }>;
  readonly keys: Secret<readonly string[]>;
  readonly data: unknown;
}>();

const transformed = group(
  {
    length: field.string({ transform: (text) => text.length, optional: true }),
    key: field.string({ transform: (text) => [text], secret: true }),
    count: field.list(field.int(), {
      validate: (list) => (list.includes(0) ? 'no' : undefined),
      transform: (list) => list.length,
    }),
  },
  { transform: (config) => ({ ...config, isLong: config.count > 9 }) },
);
expectTypeOf(manager.loadAsync(transformed)).resolves.toEqualTypeOf<{
  isLong: boolean;
  length: number | undefined;
  key: Secret<string[]>;
  count: number;
}>();

const money: CustomType<{ cents: number }> = 'money';
expectTypeOf(
  manager.load({
    zod: field.schema(z.string().transform(Number)),
    valibot: field.schema(v.picklist(['a', 'b']), { optional: true }),
    ark: field.schema(type({ n: 'number' }), { secret: true }),
    parsed: field.custom('set', {
      parse: (text) => new Set(text),
      validate: (set) => (set.size ? undefined : 'empty'),
    }),
    stated: field.custom(money, { optional: true, secret: true }),
  }),
).toEqualTypeOf<{
  readonly zod: number;
  readonly valibot: 'a' | 'b' | undefined;
  readonly ark: Secret<{ n: number }>;
  readonly parsed: Set<string>;
  readonly stated: Secret<{ cents: number }> | undefined;
}>();

declare const maybe: boolean;
expectTypeOf(manager.load({ a: field.int({ optional: maybe }) }).a).toEqualTypeOf<number | undefined>();

// @ts-expect-error a default of another type
field.int({ default: true });
// @ts-expect-error a default that is not among the choices
field.enum(['a', 'b'], { default: 'c' });
// @ts-expect-error an item of another type
field.list(field.int(), { default: [true] });
// @ts-expect-error a member that the group lacks
field.list({ host: field.string() }, { default: [{ hots: 'a' }] });
// @ts-expect-error a default that the custom type cannot be
field.custom(money, { default: 5 });
// @ts-expect-error an option of another type
field.boolean({ min: 1 });
// @ts-expect-error an option of another type
field.int({ allowEmpty: true });
// @ts-expect-error a list's option on a record
field.record(field.int(), { merge: 'append' });
// @ts-expect-error a size that only bigint has
field.int({ bits: 64 });
// @ts-expect-error a misspelt option
field.string({ defualt: 'a' });
// @ts-expect-error a field's option on a group
group({}, { default: {} });
// @ts-expect-error validate returns a message, not a verdict
field.int({ validate: (n) => n > 0 });
// @ts-expect-error a plain value is no field
manager.load({ port: 8080 });
// @ts-expect-error the result is read-only
manager.load({ port: field.port() }).port = 1;
