import { args } from '@cfgstack/args';
import { field, group, object, SchemaError } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { byteSize, orWords } from '@cfgstack/fields';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, printed, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';
import { read, refusal } from './reading.js';

const WORDS = { unlimited: Infinity, false: false, '-1': null };
const limit = orWords(field.int({ min: 1 }), WORDS);

test.each([
  ['variables', vars({ A: ' Unlimited ', B: 'FALSE', C: '-1', D: '5' })],
  ['.env', dotenv({ text: 'A=unlimited\nB=false\nC=-1\nD=5' })],
  ['flags', args({ argv: ['--a=unlimited', '--b', 'false', '--c=-1', '--d=5'] })],
  ['YAML', yaml({ text: 'a: UNLIMITED\nb: False\nc: -1\nd: 5' })],
  ['TOML', toml({ text: 'a = "unlimited"\nb = false\nc = -1\nd = 5' })],
  ['JSON', json({ text: '{"a":"unlimited","b":false,"c":-1,"d":5}' })],
  ['an object', object({ a: 'unlimited', b: false, c: -1, d: 5 })],
])('words and values are read from %s', (_, provider) => {
  const schema = { a: limit, b: limit, c: limit, d: limit };
  expect(load(schema, provider)).toEqual({ a: Infinity, b: false, c: null, d: 5 });
  expect(warningsOf(schema, provider)).toEqual([]);
});

test('items take words', () => {
  const schema = { list: field.list(limit), byUser: field.record(limit) };
  expect(load(schema, vars({ A_LIST: '1,false', A_BY_USER: 'ann:2', A_BY_USER_ROOT: 'unlimited' }, 'A'))).toEqual({
    list: [1, false],
    byUser: { ann: 2, root: Infinity },
  });
});

test("other text gets the field's own checks, and its refusal names the words", () => {
  expect(refusal(limit, '0')).toMatch(/^must be at least 1/);
  expect(refusal(limit, 'unlimted')).toBe('is not an integer; use digits\nit also takes unlimited, false, -1');
  expect(warningsOf({ x: orWords(field.url(), WORDS) }, vars({ X: 'file:./a' }))).toMatchObject([{ advisory: true }]);
});

test('constraints, validate, transform and secret are not for words', () => {
  const options = { minLength: 8, validate: (text) => (text.includes('!') ? 'is loud' : undefined), secret: true };
  const token = orWords(field.string({ ...options, transform: (text) => text.toUpperCase() }), { 'off!': false });
  expect(read(token, 'off!')).toBe(false);
  expect(read(token, 'a-canary').reveal()).toBe('A-CANARY');
  const issues = issuesOf({ x: token }, vars({ X: 'a-canary!' }));
  expect(issues[0].message).toMatch(/is loud/);
  expect(printed(issues)).not.toContain('canary');
});

test("a ParserProvider for the field's type gets the other text", () => {
  const parsers = { get: ({ type }) => (type === 'money' ? (text) => Number(text.slice(1)) * 100 : undefined) };
  const price = orWords(field.custom('money'), { free: 0 });
  const manager = managerOf(vars({ A: 'free', B: '$2' })).addParserProviders(parsers);
  expect(manager.load({ a: price, b: price })).toEqual({ a: 0, b: 200 });
});

test("a default may be a word, a word's value or the field's own", () => {
  const size = orWords(byteSize(), WORDS);
  const members = {
    word: orWords(field.int({ default: 'unlimited' }), WORDS),
    value: orWords(field.duration({ default: Infinity }), WORDS),
    own: orWords(field.duration({ default: 500 }), WORDS),
    given: orWords(field.enum(['a']), { all: 'every' }, { default: 'every' }),
    unset: orWords(field.int({ optional: true }), WORDS),
    items: field.list(limit, { default: [Infinity, 2] }),
    computed: limit,
    size,
  };
  const schema = group(members, { defaults: { computed: ({ word }) => word, size: ({ word }) => word } });
  expect(load(schema)).toEqual({
    ...{ word: Infinity, value: Infinity, own: 500, given: 'every', unset: undefined },
    ...{ items: [Infinity, 2], computed: Infinity, size: Infinity },
  });
});

test('a word for false turns off the group that the field enables', () => {
  const proxy = group({ url: orWords(field.url(), { off: false }), user: field.string() }, { enabledBy: 'url' });
  expect(load({ proxy }, vars({ PROXY_URL: 'off' }))).toEqual({ proxy: undefined });
});

test('explain shows the word with its line', () => {
  const { fields } = managerOf(yaml({ text: '\nx: Unlimited', file: 'a.yaml' })).explain({ x: limit });
  expect(fields).toMatchObject([{ path: 'x', value: 'Unlimited', file: 'a.yaml', line: 2 }]);
});

test('a switch takes a word after =, and does not pass over one that follows it', () => {
  const schema = { color: orWords(field.boolean(), { auto: 'auto' }) };
  expect(load(schema, args({ argv: ['--color'] }))).toEqual({ color: true });
  expect(load(schema, args({ argv: ['--color=auto'] }))).toEqual({ color: 'auto' });
  expect(issuesOf(schema, args({ argv: ['--color', 'auto'] }))[0].message).toMatch(/write --color=auto/);
});

test('words add up', () => {
  const more = orWords(limit, { auto: 4 });
  expect([read(more, 'auto'), read(more, 'unlimited')]).toEqual([4, Infinity]);
});

test.each([
  [field.int, WORDS, /takes a field first/],
  [field.list(field.int()), WORDS, /not a list; wrap its item/],
  [group({}), WORDS, /not a group/],
  [field.json(), WORDS, /not a json/],
  [field.int(), ['off'], /words with their values/],
  [field.int(), {}, /words with their values/],
  [field.int(), { '': 0 }, /empty/],
  [field.int(), { null: null }, /nullable/],
  [field.int(), { off: 0, OFF: 1 }, /already/],
  [field.enum(['auto']), { Auto: 1 }, /already/],
  [field.int(), { none: undefined }, /undefined/],
  [field.int(), WORDS, /optional is not an option/, { optional: true }],
])('mistake %# is a SchemaError', (wrapped, words, message, samples = undefined) => {
  expect(() => orWords(wrapped, words, samples)).toThrow(SchemaError);
  expect(() => orWords(wrapped, words, samples)).toThrow(message);
});
