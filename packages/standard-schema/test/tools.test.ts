import { args } from '@cfgstack/args';
import { docJson, jsonSchema, markdown } from '@cfgstack/docs';
import { dotenv } from '@cfgstack/dotenv';
import { envDist } from '@cfgstack/env-dist';
import { fromSchema } from '@cfgstack/standard-schema';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import Ajv from 'ajv';
import { load, managerOf, vars } from 'test-support';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { inEach } from './libraries.js';

const docsOf = (schema, generator) => managerOf(vars({})).generateDocumentation(schema, generator);
const validatorOf = (schema) => new Ajv({ strict: true }).compile(JSON.parse(docsOf(schema, jsonSchema())));

describe.each([
  ['z.stringbool', z.object({ debug: z.stringbool().default(false) })],
  [
    'v.parseBoolean',
    toStandardJsonSchema(v.object({ debug: v.optional(v.pipe(v.string(), v.parseBoolean()), 'false') })),
  ],
])('%s', (_, described) => {
  const schema = fromSchema(described);

  test.each([
    ['--debug', true],
    ['--no-debug', false],
    ['--debug=enabled', true],
    ['--debug false', false],
    ['--debug disabled', false],
    ['--debug input.txt', true],
  ])('%s is %s', (line, debug) => {
    expect(load(schema, args({ argv: line.split(' ') }))).toEqual({ debug });
  });

  test('is a switch with a default in --help, .env.dist and the JSON Schema', () => {
    expect(() => load(schema, args({ argv: ['--help'], onHelp: () => {} }))).toThrow(
      expect.objectContaining({ text: expect.stringMatching(/--debug\[=boolean.*default: false/s) }),
    );
    expect(docsOf(schema, envDist())).toContain('DEBUG=false');
    expect([true, 'enabled', 'maybe'].map((debug) => validatorOf(schema)({ debug }))).toEqual([true, true, false]);
  });
});

test('names that differ only in case each have a flag', () => {
  const schema = fromSchema(z.object({ NO_PROXY: z.string(), no_proxy: z.string() }));
  expect(load(schema, args({ argv: ['--NO_PROXY=a', '--no_proxy=b'] }))).toEqual({ NO_PROXY: 'a', no_proxy: 'b' });
});

const limited = (z) => ({
  port: z.number().int().positive().max(99),
  name: z.string().min(2).max(3),
  hosts: z.array(z.string()).min(1),
});

test.each([
  ['Zod 3', z3.object(limited(z3))],
  ...inEach({
    zod: limited(z),
    arktype: { port: '0 < number.integer <= 99', name: '2 <= string <= 3', hosts: 'string[] >= 1' },
    valibot: {
      port: v.pipe(v.number(), v.integer(), v.gtValue(0), v.maxValue(99)),
      name: v.pipe(v.string(), v.minLength(2), v.maxLength(3)),
      hosts: v.pipe(v.array(v.string()), v.minLength(1)),
    },
  }),
])('limits reach the docs and the JSON Schema: %s', (_, described) => {
  const schema = fromSchema(described);
  expect(docsOf(schema, markdown())).toMatch(/Minimum.{1,4}1.*Maximum.{1,4}99/s);
  const isValid = validatorOf(schema);
  expect(isValid({ port: 1, name: 'ab', hosts: ['a'] })).toBe(true);
  expect(
    [{ port: 0 }, { port: 100 }, { name: 'a' }, { name: 'abcd' }, { hosts: [] }].filter((data) => isValid(data)),
  ).toEqual([]);
});

test.each([z3, z])('the JSON Schema refuses no text that the library takes (%#)', (z) => {
  const members = {
    exact: z.string().regex(/^a/),
    anyCase: z.string().regex(/^a/i),
    trimmed: z.string().trim().max(1),
    caught: z.string().min(3).catch('abc'),
  };
  const isValid = validatorOf(fromSchema(z.object(members)));
  expect(
    [{ exact: 'a', anyCase: 'A', trimmed: ' a ', caught: 'a' }, { exact: 'b' }].map((data) => isValid(data)),
  ).toEqual([true, false]);
});

test('a member that a preprocess may supply is documented as the object declares it', () => {
  const schema = fromSchema(z.preprocess((given) => given, z.object({ a: z.string(), b: z.string().optional() })));
  expect(docsOf(schema, docJson())).toBe(
    docsOf(fromSchema(z.object({ a: z.string(), b: z.string().optional() })), docJson()),
  );
});

test('under allowEmpty, a copy of .env.dist sets nothing to empty text', () => {
  const described = z.object({
    a: z.url().optional(),
    b: z.string().transform(Number).default(5),
    c: z.int().default(1),
  });
  const schema = fromSchema(described, { allowEmpty: true });
  expect(load(schema, dotenv({ text: docsOf(schema, envDist()) }))).toEqual({ b: 5, c: 1 });
});
