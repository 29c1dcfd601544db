import { createManager, field, type Secret } from '@cfgstack/core';
import { watch } from '@cfgstack/watch';
import { expectTypeOf } from 'vitest';

const schema = { port: field.port(), token: field.string({ secret: true }) };
const live = await watch(createManager(), schema, {
  onChange: ({ previous }) => expectTypeOf(previous.port).toEqualTypeOf<number>(),
  signals: ['SIGHUP'],
});
expectTypeOf(live.current.token).toEqualTypeOf<Secret<string>>();

const result = await live.reload();
if (result.ok) expectTypeOf(result.changed).toEqualTypeOf<readonly string[]>();
else expectTypeOf(result.error).toEqualTypeOf<Error>();

// @ts-expect-error only a reload replaces it
live.current = result as never;
