import { createManager, field, type Secret } from '@cfgstack/core';
import { type LiveConfig, watch } from '@cfgstack/watch';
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

expectTypeOf(live.status.behindSince).toEqualTypeOf<Date | undefined>();
await watch(createManager(), schema, { timeout: 5000, signal: AbortSignal.abort() });

// A program's stand-in for a watch needs no status.
export const standIn: LiveConfig<number> = { current: 1, reload: async () => result as never, close: async () => {} };

// @ts-expect-error only a reload replaces it
live.current = result as never;
