import { field, group } from '@cfgstack/core';
import fc from 'fast-check';
import { SEEDED } from 'test-support';
import { expect, test } from 'vitest';
import { editing } from './watching.js';

const pinned = field.int({ reloadable: false });
const free = field.int();
const server = { port: pinned, weight: free };
const at = (port, weight) => ({ port, weight });

test('a pin keeps its value, and restartRequired is news only when the values change', async () => {
  const { edit, changes, live } = await editing(server, at(1, 1));
  const first = live.current;
  for (const data of [at(2, 1), at(2, 1)]) await edit(data);
  expect(live.current).toBe(first);
  for (const data of [at(2, 2), at(2, 2), at(1, 2), at(1, 2)]) await edit(data);
  expect(changes.map(({ changed, restartRequired, current }) => [changed, restartRequired, current])).toEqual([
    [[], ['port'], at(1, 1)],
    [['weight'], ['port'], at(1, 2)],
    [[], [], at(1, 2)],
  ]);
});

const freed = { port: free, weight: field.int({ reloadable: true }) };
const rule = ({ port, weight }) => (port < weight ? 'too heavy' : undefined);
const sum = ({ port, weight }) => ({ sum: port + weight });
const mapOf = (data) => new Map(Object.entries(data));

// biome-ignore format: one case a row
test.each([
  ['true frees a field in a pinned group', group(freed, { reloadable: false }), at(1, 1), at(2, 2), at(1, 2), ['x.port']],
  ['derived values are made from the mix', group(server, { transform: sum }), at(1, 1), at(10, 5), { sum: 6 }, ['x.port']],
  ['a mix that keeps the rule is taken', group(server, { validate: rule }), at(5, 1), at(9, 4), at(5, 4), ['x.port']],
  ['a mix that breaks the rule waits', group(server, { validate: rule }), at(5, 1), at(9, 8), at(5, 1), ['x.port', 'x.weight']],
  ['a mix at which transform throws waits', group(server, { transform: (x) => Array(x.port - x.weight).length }), at(5, 1), at(9, 8), 4, ['x.port', 'x.weight']],
  ['a group with a pin does not come', group(server, { optional: true }), undefined, at(1, 1), undefined, ['x']],
  ['a group with a pin does not go', group(server, { optional: true }), at(1, 1), undefined, at(1, 1), ['x']],
  ['a group whose pin is unset may come', group({ port: field.int({ reloadable: false, optional: true }), weight: free }, { optional: true }), undefined, { weight: 1 }, { weight: 1 }, []],
  ['an optional pin does not come', field.int({ reloadable: false, optional: true }), undefined, 1, undefined, ['x']],
  ['a pinned list stays', field.list(free, { reloadable: false }), [1], [1, 2], [1], ['x']],
  ['free values in a list change', field.list(server), [at(1, 1)], [at(1, 2)], [at(1, 2)], []],
  ['freed values in a pinned list change', field.list(freed, { reloadable: false }), [at(1, 1)], [at(1, 2)], [at(1, 2)], []],
  ['items that swap places do not trade pins', field.list(server), [at(1, 7), at(2, 8)], [at(2, 8), at(1, 7)], [at(1, 7), at(2, 8)], ['x.0.port', 'x.0.weight', 'x.1.port', 'x.1.weight']],
  ['an item with a pin does not come', field.list(server), [at(1, 1)], [at(1, 1), at(2, 2)], [at(1, 1)], ['x.1']],
  ['a record goes key by key', field.record(server), { a: at(1, 1), b: at(2, 2) }, { a: at(3, 3), c: at(4, 4) }, { a: at(1, 3), b: at(2, 2) }, ['x.a.port', 'x.b', 'x.c']],
  ['a pinned map keeps its order', field.map(freed, { reloadable: false }), { a: at(1, 1), b: at(2, 2) }, { b: at(2, 3), a: at(1, 1) }, mapOf({ a: at(1, 1), b: at(2, 3) }), ['x']],
])('%s', async (_, x, first, second, expected, restartRequired) => {
  const { edit, changes, errors } = await editing({ x, other: free }, { x: first, other: 1 });
  await edit({ x: second, other: 2 });
  const result = await edit({ x: second, other: 2 });
  expect(result.current).toEqual({ x: expected, other: 2 });
  if (expected instanceof Map) expect([...result.current.x.keys()]).toEqual([...expected.keys()]);
  expect([result.restartRequired, changes.length, errors]).toEqual([restartRequired, 1, []]);
});

test('a secret group stays secret and frozen around its pin', async () => {
  const schema = { db: group(server, { secret: true }), tokens: field.record(server, { secret: true }) };
  const { edit } = await editing(schema, { db: at(1, 1), tokens: { hunter2: at(1, 1) } });
  const { current, changed, restartRequired } = await edit({ db: at(2, 2), tokens: { hunter2: at(2, 2) } });
  expect([current.db.reveal(), current.tokens.reveal()]).toEqual([at(1, 2), { hunter2: at(1, 2) }]);
  expect(Object.isFrozen(current.db.reveal())).toBe(true);
  expect(changed).toEqual(['db.weight', 'tokens']);
  expect(restartRequired).toEqual(['db.port', 'tokens']);
});

test('after any edits the pins stand, the rules hold, and restartRequired says whether anything waits', async () => {
  const item = group(server, { validate: rule, transform: (x) => ({ ...x, ...sum(x) }) });
  const schema = { one: item, list: field.list(item), record: field.record(item) };
  const small = fc.integer({ min: 0, max: 2 });
  const anyItem = fc.tuple(small, small).map(([a, b]) => at(Math.max(a, b), Math.min(a, b)));
  const anyData = fc.record({
    one: anyItem,
    list: fc.array(anyItem, { maxLength: 2 }),
    record: fc.dictionary(fc.constantFrom('a', 'b'), anyItem),
  });
  const only = (keys, data) => JSON.stringify(data, ['one', 'list', 'record', 'a', 'b', ...keys]);

  await fc.assert(
    fc.asyncProperty(anyData, fc.array(anyData, { maxLength: 4 }), async (first, edits) => {
      const { edit } = await editing(schema, first);
      for (const data of [...edits, first]) {
        const { current, previous, changed, restartRequired } = await edit(data);
        expect(only(['port'], current)).toBe(only(['port'], first));
        for (const each of [current.one, ...current.list, ...Object.values(current.record)]) {
          expect([rule(each), each.sum]).toEqual([undefined, each.port + each.weight]);
        }
        const values = only(['port', 'weight'], current);
        expect(restartRequired.length === 0).toBe(values === only(['port', 'weight'], data));
        expect(changed.length === 0).toBe(values === only(['port', 'weight'], previous));
        expect(changed.length === 0).toBe(current === previous);
      }
    }),
    SEEDED,
  );
});
