import { field, group } from '@cfgstack/core';
import { expect, test } from 'vitest';
import { editing } from './watching.js';

const PIN = { reloadable: false };
const open = (options = {}, fields = {}) => group(fields, { open: true, ...options });
const chosen = (list = {}, record = {}) => ({
  names: field.list(field.string(), list),
  ports: field.record(field.int(), { keysFrom: 'names', ...record }),
});
const [A, AB] = [['a'], ['a', 'b']].map((names) => ({ names, ports: { a: 1, b: 2 } }));
const ONLY_A = { names: ['a'], ports: { a: 1 } };

// biome-ignore format: one case a row
test.each([
  ['an undeclared key changes', open(), { a: { b: 1, c: 2 } }, { a: { b: 2, c: 2 } }, { a: { b: 2, c: 2 } }, ['x.a.b'], []],
  ['keys come and go', open(), { a: 1 }, { b: 1 }, { b: 1 }, ['x.a', 'x.b'], []],
  ['a key changes its type', open(), { a: 1, b: { c: 1 } }, { a: '1', b: false }, { a: '1', b: false }, ['x.a', 'x.b'], []],
  ['the same keys are no change', open(), { a: [1], b: { c: null } }, { b: { c: null }, a: [1] }, { a: [1], b: { c: null } }, [], []],
  ['a pin holds undeclared keys', open(PIN), { a: { b: 1 }, c: 1 }, { a: { b: 2 }, d: 1 }, { a: { b: 1 }, c: 1 }, [], ['x.a.b', 'x.c', 'x.d']],
  ['a pinned member holds only itself', open({}, { port: field.int(PIN) }), { port: 1, a: 1 }, { port: 2, b: 1 }, { port: 1, b: 1 }, ['x.a', 'x.b'], ['x.port']],
  ['a free member of a pinned group changes alone', open(PIN, { port: field.int({ reloadable: true }) }), { port: 1, a: 1 }, { port: 2, b: 1 }, { port: 2, a: 1 }, ['x.port'], ['x.a', 'x.b']],
  ['a list brings its key', chosen(), A, AB, AB, ['x.names', 'x.ports'], []],
  ['a key that is not chosen is no change', chosen(), A, { ...A, ports: { a: 1, b: 3 } }, ONLY_A, [], []],
  ['a pinned list holds the keys', chosen(PIN), A, AB, ONLY_A, [], ['x.names', 'x.ports']],
  ['a pinned record holds its list', chosen({}, PIN), A, AB, ONLY_A, [], ['x.names', 'x.ports']],
  ['a pinned item holds the list', { ...chosen(), ports: field.record(field.int(PIN), { keysFrom: 'names' }) }, AB, A, AB, [], ['x.names', 'x.ports']],
])('%s', async (_, x, first, second, expected, changed, restartRequired) => {
  const { edit, errors } = await editing({ x, other: field.int() }, { x: first, other: 1 });
  const result = await edit({ x: second, other: 2 });
  expect([result.current, errors]).toEqual([{ x: expected, other: 2 }, []]);
  expect([result.changed, result.restartRequired]).toEqual([[...changed, 'other'], restartRequired]);
});
