import { createManager, field, group, type ValueProvider, variant } from '@cfgstack/core';
import { expectTypeOf } from 'vitest';

const config = createManager().load({
  mail: group({ host: field.string() }, { open: true, validate: (values) => (values.other ? 'no' : undefined) }),
  closed: group({ host: field.string() }),
  mapped: group({ host: field.string() }, { open: true, transform: (values) => [values.host, values.port] as const }),
  store: variant('kind', { disk: {} }, { open: true }),
  ldap: field.record(field.port(), { keysFrom: 'servers' }),
  age: field.duration({ month: '30d', year: '365d' }),
});
expectTypeOf(config.mail.host).toEqualTypeOf<string>();
expectTypeOf(config.mail.port).toEqualTypeOf<unknown>();
expectTypeOf(config.mapped).toEqualTypeOf<readonly [string, unknown]>();
expectTypeOf(config.store.root).toEqualTypeOf<unknown>();
// @ts-expect-error a closed group has no other keys
config.closed.port;

// @ts-expect-error a secret is never public
field.string({ secret: true, public: true });
// @ts-expect-error nor is a list
field.list(field.string(), { secret: true, public: true });
// @ts-expect-error nor is a group
group({}, { secret: true, public: true });
// @ts-expect-error a case is no field
variant('kind', { a: field.string() });
// @ts-expect-error a list has no keys to choose
field.list(field.string(), { keysFrom: 'servers' });

export const hidden = <Hidden extends boolean>(secret: Hidden) => field.string({ secret });
export const shown = <IsPublic extends boolean>(isPublic: IsPublic) => field.string({ public: isPublic });
export const choices: Parameters<typeof field.enum>[0] = ['a'];
export const options: Parameters<typeof field.int>[0] = { secret: true };

export const providers: ValueProvider[] = [
  { name: 'tree', read: async () => ({ tree: {}, locate: (path) => ({ key: path.join('/') }) }) },
  { name: 'flat', read: async () => ({ get: (key) => key, locate: (key) => ({ key: key.toLowerCase() }) }) },
  { name: 'both', read: async () => [{ tree: {}, locate: (path) => ({ key: path.join('/') }) }] },
];
