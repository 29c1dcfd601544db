import { field, group, variant } from '@cfgstack/core';
import { managerOf } from 'test-support';
import { expect, test } from 'vitest';
import { spellIn, targetOf } from '../src/index.js';

const text = field.string();

/** A provider that gives the text `a` to the field at `key`. */
const setting = (key) => ({
  name: 'store',
  read: ({ fields }) => ({ tree: targetOf(key, fields).treeOf('a'), untyped: true }),
  spell: (each) => spellIn('the safe', key, each),
});

test.each([
  ['db.pin', { db: group({ pin: field.string({ key: 'pin.code' }) }, { key: 'database' }) }, { db: { pin: 'a' } }],
  ['db.pin', group({ db: { pin: text } }, { key: 'app' }), { db: { pin: 'a' } }],
  ['tokens.github', { tokens: field.record(text, { key: 'keys' }) }, { tokens: { github: 'a' } }],
  ['tokens.example.com/x', { tokens: field.record(text) }, { tokens: { 'example.com/x': 'a' } }],
  ['data.x.y', { data: field.record(field.json()) }, { data: { x: { y: 'a' } } }],
  ['hosts.0.pin', { hosts: field.list({ pin: field.string({ key: 'code' }) }) }, { hosts: [{ pin: 'a' }] }],
  ['driver.extra', { driver: group({}, { open: true }) }, { driver: { extra: 'a' } }],
  ['mail.by', { mail: variant('by', { a: {} }) }, { mail: { by: 'a' } }],
])('the key %s reaches its field', (key, schema, expected) => {
  expect(managerOf(setting(key)).strict().load(schema)).toEqual(expected);
});

test('a key that names no field is left for core to point out', () => {
  const { warnings } = managerOf(setting('db.pni')).explain({ db: { pin: text } });
  expect(warnings).toMatchObject([{ code: 'unknown', path: 'db.pni' }]);
});

test.each([
  [undefined, 'set db.code in the safe'],
  ['db', 'set code in the safe'],
  ['db.pin', 'set the safe'],
  ['d', 'set a default'],
])('with the key %s, a missing field says: %s', (key, advice) => {
  const provider = { ...setting(key), read: () => [] };
  const { issues } = managerOf(provider).explain({ db: { pin: field.string({ key: 'code' }) } });
  expect(issues).toMatchObject([{ message: `is missing; ${advice}` }]);
});
