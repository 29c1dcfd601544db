import {
  createManager,
  extend,
  field,
  group,
  type Infer,
  type PublicOf,
  reveal,
  type Secret,
  variant,
} from '@cfgstack/core';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

const schema = group(
  {
    stage: field.enum(['dev', 'prod'], { default: 'dev' }),
    port: field.port({ default: 8080 }),
    publicUrl: field.string(),
    session: { key: field.string({ secret: true }) },
    mail: group({ enabled: field.boolean({ default: false }), host: field.string() }, { enabledBy: 'enabled' }),
    storage: variant(
      'driver',
      { local: { dir: field.string() }, s3: { bucket: field.string() } },
      { default: 'local' },
    ),
    hosts: field.list({ name: field.string() }),
    sentryDsn: field.url({ optional: true }),
  },
  {
    defaults: {
      publicUrl: (c) => `http://localhost:${c.port.toFixed()}`,
      session: { key: (c) => (c.stage === 'dev' ? 'dev-key' : undefined) },
      mail: { host: (c) => c.publicUrl },
      storage: { driver: (c) => (c.stage === 'dev' ? 'local' : 's3'), bucket: (c) => c.stage },
    },
    rules: [
      (c) =>
        c.stage === 'prod' && !c.sentryDsn ? { path: 'sentryDsn', code: 'missing', message: 'in prod' } : undefined,
      (c) => (c.storage.driver === 's3' && c.storage.bucket === '' ? { path: 'storage.bucket', message: 'x' } : 'y'),
      (c) => ({ path: `hosts.${c.hosts.length}.name`, message: 'x', warning: true }),
    ],
  },
);
type Config = Infer<typeof schema>;
expectTypeOf<Config['storage']>().toEqualTypeOf<
  { readonly driver: 'local'; readonly dir: string } | { readonly driver: 's3'; readonly bucket: string }
>();
expectTypeOf<Config['mail']>().toEqualTypeOf<{ readonly enabled: boolean; readonly host: string } | undefined>();
expectTypeOf(reveal(createManager().load(schema)).session).toEqualTypeOf<{ readonly key: string }>();

const link = variant(
  'mode',
  { plain: {}, tls: group({ name: field.string() }) },
  { optional: true, defaults: { name: (c) => c.mode }, rules: [(c) => (c.mode === 'tls' ? c.name : undefined)] },
);
expectTypeOf<Infer<typeof link>>().toEqualTypeOf<
  { readonly mode: 'plain' } | { readonly mode: 'tls'; readonly name: string } | undefined
>();
field.list(link, { default: [{ mode: 'tls', name: 'a' }] });

enum Level {
  Low,
  High,
}
enum Colour {
  Red = 'red',
  Blue = 'blue',
}
const nulls = createManager().load({
  a: field.int({ nullable: true, default: null }),
  b: field.string({ nullable: true, secret: true, optional: true }),
  c: field.list(field.int({ nullable: true }), { nullable: true }),
  d: group({}, { nullable: true, schema: z.object({}).transform(() => 1) }),
});
expectTypeOf(nulls).toEqualTypeOf<{
  readonly a: number | null;
  readonly b: Secret<string> | null | undefined;
  readonly c: readonly (number | null)[] | null;
  readonly d: number | null;
}>();

const enums = createManager().load({
  level: field.enum(Level, { default: Level.High }),
  colour: field.enum(Colour, { optional: true }),
});
expectTypeOf(enums.level).toEqualTypeOf<Level>();
expectTypeOf(enums.colour).toEqualTypeOf<Colour | undefined>();

const wider = extend(
  group({ a: field.int(), b: field.int() }, { optional: true }),
  { b: field.string() },
  { defaults: { b: (c) => c.a.toFixed() } },
);
expectTypeOf<Infer<typeof wider>>().toEqualTypeOf<{ readonly a: number; readonly b: string } | undefined>();

const mixed = {
  title: field.string({ public: true }),
  api: group({ url: field.string() }, { public: true }),
  auth: group({ id: field.string({ public: true }), key: field.string({ secret: true }) }, { optional: true }),
  db: { url: field.string() },
};
expectTypeOf<PublicOf<typeof mixed>>().toEqualTypeOf<{
  readonly title: string;
  readonly api: { readonly url: string };
  readonly auth: { readonly id: string } | undefined;
}>();

const members = { port: field.port(), db: { host: field.string() } };
// @ts-expect-error no such member
group(members, { enabledBy: 'on' });
// @ts-expect-error no such path
group(members, { rules: [() => ({ path: 'db.hots', message: 'x' })] });
// @ts-expect-error a port has no parts
group(members, { rules: [() => ({ path: 'port.x', message: 'x' })] });
// @ts-expect-error a rule returns a message, not a verdict
group(members, { rules: [(c) => c.port > 0] });
// @ts-expect-error no such member
group(members, { defaults: { prot: () => 1 } });
// @ts-expect-error a default of another type
group(members, { defaults: { db: { host: (c) => c.port } } });
// @ts-expect-error no such case
variant('driver', { a: {} }, { default: 'b' });
// @ts-expect-error it is not nullable
field.int({ default: null });
// @ts-expect-error no such unit
field.duration({ unit: 'seconds' });
// @ts-expect-error a group is extended, not spread
createManager().load({ ...group(members), more: field.int() }).more;
