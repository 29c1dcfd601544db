import { field, group, SchemaError } from '@cfgstack/core';
import { type } from 'arktype';
import { load, vars } from 'test-support';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';

test.each([
  ['a default that does not parse', { a: field.duration({ default: 'soon' }) }, /a has a bad default.*duration/],
  ['a default out of range', { a: field.int({ default: 1, min: 2 }) }, /at least 2/],
  ['a typed default of the wrong kind', { a: field.port({ default: 1.5 }) }, /integer/],
  ["a bad default in an item's group", { l: field.list({ p: field.port({ default: 1e6 }) }) }, /l\.<n>\.p/],
  ['a bad item in a default', { a: field.list(field.int(), { default: ['x'] }) }, /bad default/],
  ['one flat name twice', { db: { url: field.url() }, dbUrl: field.url() }, /dbUrl and db\.url .*DB_URL/],
  ['a deprecated name in use', { a: field.int(), b: field.int({ deprecatedEnv: 'A' }) }, /same name A/],
  ['one flag twice', { a: field.int({ flag: 'x' }), b: field.int({ flag: ['y', 'x'] }) }, /same flag/],
  ['one key twice', { a: field.int({ env: 'X' }), b: field.int({ key: 'a' }) }, /same key/],
  [
    'an option of another type',
    { a: field.int({ allowEmpty: true }) },
    /^a has the option allowEmpty, which int does not take; correct or remove it$/,
  ],
  ['a misspelt option', { a: field.int({ defualt: 1 }) }, /defualt/],
  ["a field's option on a group", { a: group({}, { env: 'A' }) }, /env.*group/],
  ['a custom type without a parser', { a: field.custom('money') }, /ParserProvider for money/],
  ['a factory that was not called', { a: field.int }, /^a /],
  ['a field named __proto__', { ['__proto__']: field.int() }, /^__proto__ /],
  [
    'a field beside a spread group',
    { a: { ...group({}), b: field.int() } },
    /a has b beside a spread group; use extend/,
  ],
  ['a group beside a spread group', { ...group({}), options: field.int() }, /extend/],
  ['two spread groups', { ...group({ a: field.int() }), ...group({}) }, /two groups.*extend/],
  ['a function as a default', { a: field.string({ default: () => 'x' }) }, /function as its default.*defaults/],
  ['a limit that does not parse', { a: field.duration({ min: 'soon' }) }, /bad min: "soon" is not a duration/],
  ['a unit that there is not', { a: field.duration({ unit: 'sec' }) }, /bad unit/],
  ['one exact name twice', { a: { h: field.int({ env: 'H' }) }, b: { h: field.int({ env: 'H' }) } }, /use key/],
  ['a bare Zod object', z.object({}), /fromSchema/],
  ['a bare Valibot leaf', { a: v.string() }, /field\.schema/],
  ['a bare ArkType leaf', { a: type('string') }, /field\.schema/],
  ['a public secret', group({ a: field.int({ secret: true }) }, { public: true }), /^a is both public and secret/],
  ['a plain value', { db: { port: 5432 } }, /^db\.port /],
])('%s is a SchemaError, whatever the providers hold', (_, schema, message) => {
  const run = () => load(schema, vars({ A: '5s' }));
  expect(run).toThrow(SchemaError);
  expect(run).toThrow(message);
});

test("a secret's bad default is not shown", () =>
  expect(() => load({ pin: field.int({ secret: true, default: 'hunter2' }) })).toThrow(/^(?!.*hunter2).*bad default/));

test('one field or group may stand in several places', () => {
  const address = group({ port: field.port() });
  expect(load({ a: address, b: address }, vars({ A_PORT: '1', B_PORT: '2' }))).toEqual({
    a: { port: 1 },
    b: { port: 2 },
  });
});
