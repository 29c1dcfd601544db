import { args } from '@cfgstack/args';
import { field, object } from '@cfgstack/core';
import { docJson, html, jsonSchema, markdown, text } from '@cfgstack/docs';
import { dotenv } from '@cfgstack/dotenv';
import { envDist } from '@cfgstack/env-dist';
import { orWords } from '@cfgstack/fields';
import Ajv from 'ajv';
import { load, managerOf, vars } from 'test-support';
import { expect, test } from 'vitest';

const WORDS = { unlimited: Infinity, false: false, '-1': null };

const schema = {
  jobs: orWords(field.int({ min: 1, default: Infinity }), WORDS),
  name: orWords(field.string({ minLength: 12, optional: true }), WORDS),
  color: orWords(field.boolean({ default: 'off' }), { off: 'never' }),
  waits: field.list(orWords(field.duration(), WORDS), { default: ['unlimited', 5] }),
  names: field.list(orWords(field.string(), WORDS), { optional: true }),
};

const generate = (generator) => managerOf(vars({})).generateDocumentation(schema, generator);

test.each([
  ['text', text()],
  ['Markdown', markdown()],
  ['HTML', html()],
  ['JSON Schema', jsonSchema()],
  ['.env.dist', envDist()],
])('%s shows the words', (_, generator) => {
  expect(generate(generator)).toMatch(/also takes.{1,20}unlimited.{1,20}false.{1,20}-1/i);
});

test('the doc tree has the words, and a default as its word', () => {
  const [jobs] = JSON.parse(generate(docJson())).groups[0].fields;
  expect(jobs).toMatchObject({ type: 'int', min: 1, default: 'unlimited', words: ['unlimited', 'false', '-1'] });
  expect(JSON.parse(generate(jsonSchema())).properties.color.default).toBe('off');
});

test('--help shows the words', () => {
  let help = '';
  expect(() => load(schema, args({ argv: ['--help'], onHelp: (given) => (help = given) }))).toThrow();
  expect(help).toMatch(/--jobs <int\|unlimited\|false\|-1>\s+\(env: JOBS; default: unlimited\)/);
});

test('a copy of .env.dist gives the defaults', () => {
  expect(load(schema, dotenv({ text: generate(envDist()) }))).toEqual(load(schema));
});

test.each([
  [{ jobs: 'Unlimited', name: 'FALSE', waits: 'unlimited,1s', names: 'a,false' }, true],
  [{ jobs: false, name: false, waits: [false, '1s'], names: ['a', -1] }, true],
  [{ jobs: -1, waits: false }, true],
  [{ jobs: 2, name: 'long enough to be one' }, true],
  [{ jobs: true }, false],
  [{ jobs: 0 }, false],
  [{ jobs: 'limited' }, false],
  [{ name: 'short' }, false],
  [{ waits: ['never'] }, false],
])('the JSON Schema and a load agree on %j', (data, isValid) => {
  expect(new Ajv({ strict: true }).validate(JSON.parse(generate(jsonSchema())), data)).toBe(isValid);
  expect(managerOf(object(data)).explain(schema).ok).toBe(isValid);
});
