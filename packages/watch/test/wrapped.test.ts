import { field, group, variant } from '@cfgstack/core';
import { watch } from '@cfgstack/watch';
import { managerOf, printed } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';

/** One reload through a wrapper that drops the options of `loadAsync`, and so gives no trace. */
async function reloadWrapped(schema, first, second) {
  let tree = first;
  const manager = managerOf({ name: 'memory', read: () => ({ tree }) });
  const live = await watch({ ...manager, loadAsync: (given) => manager.loadAsync(given) }, schema);
  onTestFinished(live.close);
  tree = second;
  return live.reload();
}

const server = { port: field.int({ reloadable: false }), weight: field.int() };
const at = (port, weight) => ({ port, weight });
const rule = ({ port, weight }) => (port < weight ? 'too heavy' : undefined);
const sum = ({ port, weight }) => port + weight;
const weights = { port: field.int(), weight: field.int() };

// biome-ignore format: one case a row
test.each([
  ['a group', server, at(1, 1), at(2, 2), at(1, 2), ['x.weight'], ['x.port']],
  ['a mix that validate refuses', group(server, { validate: rule }), at(5, 1), at(9, 8), at(5, 1), [], ['x.port', 'x.weight']],
  ['a list', field.list(server), [at(1, 1), at(2, 2)], [at(1, 1), at(2, 3)], [at(1, 1), at(2, 3)], ['x.1.weight'], []],
  ['a map', field.map(server), { a: at(1, 1) }, { a: at(2, 2) }, new Map([['a', at(1, 2)]]), ['x.a.weight'], ['x.a.port']],
  ['an optional group', group(weights, { optional: true }), undefined, at(1, 1), at(1, 1), ['x'], []],
  ['transform makes one value', group(weights, { transform: sum }), at(1, 1), at(2, 2), 4, ['x'], []],
  ['a pin holds that value whole', group(server, { transform: sum }), at(1, 1), at(2, 2), 2, [], ['x']],
  ['so it does a variant', variant('kind', { a: weights, b: server }), { kind: 'b', ...at(1, 1) }, { kind: 'b', ...at(2, 2) }, { kind: 'b', ...at(1, 1) }, [], ['x']],
])('%s', async (_, x, first, second, expected, changed, restartRequired) => {
  const result = await reloadWrapped({ x }, { x: first }, { x: second });
  expect([result.current.x, result.changed, result.restartRequired]).toEqual([expected, changed, restartRequired]);
});

test('a secret stays one, and its keys are not named', async () => {
  const schema = { x: field.record(server, { secret: true }) };
  const result = await reloadWrapped(schema, { x: { hunter2: at(1, 1) } }, { x: { hunter2: at(2, 2) } });
  expect([result.current.x.reveal(), result.changed]).toEqual([{ hunter2: at(1, 2) }, ['x']]);
  expect(printed(result)).not.toContain('hunter2');
});
