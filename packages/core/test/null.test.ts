import { args } from '@cfgstack/args';
import { field, group, object } from '@cfgstack/core';
import { json } from '@cfgstack/json';
import { yaml } from '@cfgstack/yaml';
import { load, managerOf, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const nullable = true;
const NULLS = [
  ['YAML', yaml({ text: 'x: null' })],
  ['JSON', json({ text: '{"x": null}' })],
  ['a variable', vars({ X: 'null' })],
  ['an object', object({ x: null })],
];

test.each(NULLS)('null from %s wins over lower layers, for every shape', (_, provider) => {
  const refuses = () => 'is never asked';
  for (const [x, lower] of [
    [field.int({ nullable, min: 1, validate: refuses, secret: true }), { A_X: '1' }],
    [field.list(field.int(), { nullable, merge: 'append' }), { A_X: '1', A_X_1: '2' }],
    [field.record(field.int(), { nullable }), { A_X_K: '1' }],
    [group({ n: field.int(), m: field.int() }, { nullable }), { A_X_N: '1' }],
  ]) {
    const manager = managerOf(provider, vars(lower, 'A')).strict({ advisories: true });
    expect(manager.load({ x })).toEqual({ x: null });
    expect(manager.explain({ x }).fields).toMatchObject([{ path: 'x', provider: provider.name }]);
  }
});

test('a flag gives null too, and a quoted "null" in a file is text', () => {
  const schema = { x: field.string({ nullable }) };
  expect(load(schema, args({ argv: ['--x=null'] })).x).toBeNull();
  expect(load(schema, json({ text: '{"x": "null"}' })).x).toBe('null');
});

test('a higher layer that sets a part turns it on again, without what lies below the null', () => {
  const schema = {
    g: group({ a: field.int(), b: field.int({ default: 0 }) }, { nullable }),
    r: field.record(field.int(), { nullable }),
  };
  const layers = [
    { g: { a: 1 }, r: { a: 1 } },
    { g: null, r: null },
    { g: { b: 2 }, r: { b: 2 } },
  ];
  expect(load(schema, ...layers.map(object))).toEqual({ g: { a: 1, b: 0 }, r: { a: 1 } });
});

test('an item or a default may be null', () => {
  const schema = {
    l: field.list(field.int({ nullable })),
    r: field.record(group({ n: field.int() }, { nullable })),
    plain: field.record({ n: field.int({ nullable }) }),
    d: field.int({ nullable, default: null }),
  };
  expect(load(schema, vars({ L: '1,null', R_B: 'null' }), object({ r: { a: null }, plain: { a: null } }))).toEqual({
    l: [1, null],
    r: { a: null, b: null },
    plain: {},
    d: null,
  });
});

test('a bare YAML key stays unset', () => {
  const schema = { x: field.int({ nullable, default: 1 }), y: field.int({ default: 1 }) };
  expect(
    managerOf(yaml({ text: 'x:\ny:' }))
      .strict({ advisories: true })
      .load(schema),
  ).toEqual({ x: 1, y: 1 });
});

test('without the option, a null that gives way is an advisory', () => {
  const schema = {
    a: field.int({ default: 1 }),
    b: field.int({ optional: true }),
    g: { n: field.int() },
    over: field.int(),
  };
  const file = yaml({ text: 'a: null\nb: null\ng: ~\nover: null' });
  expect(warningsOf(schema, vars({ OVER: '1' }), file, object({ g: { n: 1 } }))).toMatchObject([
    { path: 'a', advisory: true, line: 1, message: expect.stringContaining('nullable') },
    { path: 'g', advisory: true, line: 3 },
  ]);
});

test('an empty file is no null', () =>
  expect(warningsOf({ a: field.int({ default: 1 }) }, yaml({ text: '' }), json({ text: '' }))).toEqual([]));
