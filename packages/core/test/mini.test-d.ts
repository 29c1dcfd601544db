import { createManager, field, group, type Secret } from '@cfgstack/core/mini';
import { createDefaultManager, env } from '@cfgstack/env/mini';
import { expectTypeOf } from 'vitest';

const config = createDefaultManager().load({
  port: field.port({ default: 80 }),
  level: field.enum(['debug', 'info']),
  hosts: field.list(field.string(), { optional: true }),
  db: group({ password: field.string({ secret: true }) }, { optional: true }),
  length: field.string({ transform: (text) => text.length }),
});
expectTypeOf(config.port).toEqualTypeOf<number>();
expectTypeOf(config.level).toEqualTypeOf<'debug' | 'info'>();
expectTypeOf(config.hosts).toEqualTypeOf<readonly string[] | undefined>();
expectTypeOf(config.db?.password).toEqualTypeOf<Secret<string> | undefined>();
expectTypeOf(config.length).toEqualTypeOf<number>();

// What needs the full manager does not compile.

// @ts-expect-error a field type
field.record(field.int());
// @ts-expect-error an option of a field
field.int({ nullable: true });
// @ts-expect-error an option of a list
field.list(field.int(), { merge: 'append' });
// @ts-expect-error an option of a group
group({ host: field.string() }, { open: true });
// @ts-expect-error an option of env
env({ nesting: '__' });
// @ts-expect-error a method
createManager().strict();
