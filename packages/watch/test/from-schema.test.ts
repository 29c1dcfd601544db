import { fromSchema } from '@cfgstack/standard-schema';
import { printed } from 'test-support';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { editing } from './watching.js';

const schema = fromSchema(
  z
    .object({
      db: z.object({
        max: z.int().meta({ reloadable: false }),
        min: z.int(),
        password: z.string().meta({ secret: true }),
      }),
      greet: z.string().transform((name) => () => `Hello ${name}`),
      storage: z.discriminatedUnion('driver', [
        z.object({ driver: z.literal('local'), dir: z.string().default('/data') }),
        z.object({ driver: z.literal('s3'), bucket: z.string() }),
      ]),
    })
    .refine(({ db }) => db.min <= db.max, 'min is above max'),
);
const first = { db: { max: 5, min: 1, password: 'old' }, greet: 'a', storage: { driver: 'local' } };
const withDb = (db) => ({ ...first, db: { ...first.db, ...db } });

test('the same values are no change, though the library makes new objects and functions', async () => {
  const { edit, changes } = await editing(schema, first);
  const { current, previous } = await edit(first);
  expect(current).toBe(previous);
  expect(changes).toEqual([]);
});

test("changes have their paths, and the library's output is made anew", async () => {
  const { edit } = await editing(schema, first);
  const result = await edit({ ...withDb({ password: 'hunter2' }), greet: 'b', storage: { driver: 's3', bucket: 'x' } });
  expect(result.changed).toEqual(['db.password', 'greet', 'storage.driver', 'storage.dir', 'storage.bucket']);
  expect([result.current.greet(), result.current.storage]).toEqual(['Hello b', { driver: 's3', bucket: 'x' }]);
});

test('a pin in the metadata holds, and the library checks the mix', async () => {
  const { edit } = await editing(schema, first);
  expect(await edit(withDb({ max: 9, min: 4 }))).toMatchObject({
    current: { db: { max: 5, min: 4 } },
    restartRequired: ['db.max'],
  });
  expect(await edit(withDb({ max: 9, min: 8 }))).toMatchObject({
    current: { db: { max: 5, min: 4 } },
    restartRequired: ['db.max', 'db.min'],
  });
});

test('a refused edit is reported without its secret', async () => {
  const { edit, errors } = await editing(schema, first);
  await edit(withDb({ min: 6, password: 'hunter2' }));
  expect(errors[0].message).toContain('min is above max');
  expect(printed(errors)).not.toContain('hunter2');
});
