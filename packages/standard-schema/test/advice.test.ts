import { refuse } from '@cfgstack/core';
import { fromSchema } from '@cfgstack/standard-schema';
import { yaml } from '@cfgstack/yaml';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { issuesOf, load, printed, vars, warningsOf } from 'test-support';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { inEach } from './libraries.js';

const zodKit = (z) => ({
  whole: (members) => z.object(members),
  object: (members) => z.object(members),
  list: (item) => z.array(item),
  text: (change) => z.string().transform(change),
  either: (change) => z.union([z.boolean(), z.string()]).transform(change).optional(),
});

const valibotKit = {
  whole: (members) => toStandardJsonSchema(v.object(members)),
  object: v.object,
  list: v.array,
  text: (change) => v.pipe(v.string(), v.transform(change)),
  either: (change) => v.optional(v.pipe(v.union([v.boolean(), v.string()]), v.transform(change))),
};

describe.each([
  ['Zod 3', zodKit(z3)],
  ['Zod 4', zodKit(z)],
  ['Valibot', valibotKit],
])('%s', (_, { whole, object, list, text, either }) => {
  const json = text((given) => JSON.parse(given));

  test('an error that a transform throws has the address of its value', () => {
    const schema = fromSchema(whole({ A: json, API_TOKEN: json, C: json }));
    const issues = issuesOf(schema, vars({ A: '1', API_TOKEN: 'hunter2', C: '3' }));
    expect(issues).toMatchObject([{ path: 'API_TOKEN', key: 'API_TOKEN', message: expect.stringContaining('JSON') }]);
    expect(printed(issues)).not.toContain('hunter');
  });

  test('in a list of objects, that is the line of the member', () => {
    const schema = fromSchema(whole({ jobs: list(object({ a: json, b: json })) }));
    const file = yaml({ text: 'jobs:\n- { a: "1", b: "2" }\n- a: "1"\n  b: oops\n' });
    expect(issuesOf(schema, file)).toMatchObject([{ path: 'jobs.1.b', line: 4 }]);
  });

  test.each([
    ['true', (value) => value === 'true'],
    ['false', (value) => value !== 'false'],
  ])('%s gets an advisory if the transform of a union knows it only as text', (word, change) => {
    const schema = fromSchema(whole({ A: either(change) }));
    expect(warningsOf(schema, vars({ A: word }))).toMatchObject([
      { advisory: true, key: 'A', message: expect.stringContaining(`gives ${word} only for the text`) },
    ]);
    expect(warningsOf(schema, vars({ A: word === 'true' ? 'false' : 'true' }))).toEqual([]);
  });

  test.each([[(value) => value === true || value === 'true'], [(value) => value], [Boolean]])(
    'a transform that takes the boolean gets none: %s',
    (change) => {
      const schema = fromSchema(whole({ A: either(change) }));
      for (const A of ['true', 'false']) expect(warningsOf(schema, vars({ A }))).toEqual([]);
    },
  );
});

test('an error that no single value causes is not put down to one', () => {
  const object = z.object({ A: z.string().optional() }).transform(() => {
    throw new Error('no licence');
  });
  expect(issuesOf(fromSchema(object), vars({ A: 'a' }))).toMatchObject([{ path: '', message: 'no licence' }]);
});

test('the fix of a refusal is left out for a secret', () => {
  const API_TOKEN = z.string().transform((text) => refuse('is not in base64', `write ${btoa(text)}`));
  const issues = issuesOf(fromSchema(z.object({ API_TOKEN })), vars({ API_TOKEN: 'hunter2' }));
  expect(issues).toMatchObject([{ message: 'is not in base64' }]);
});

describe.each([
  ['trim', ' a\n', 'a'],
  ['verbatim', '"a"', '"a"'],
])('%s in the metadata ends the advisory that asks for it', (option, given, expected) => {
  const objects = (notes) =>
    inEach({
      zod: { A: z.string().meta(notes) },
      arktype: { A: type('string').configure(notes) },
      valibot: { A: v.pipe(v.string(), v.metadata(notes)) },
    });
  const source = vars({ A: given });

  test.each(objects({}))('%s without it', (_, object) => {
    const advisory = { advisory: true, message: expect.stringContaining(`${option}: true`) };
    expect(warningsOf(fromSchema(object), source)).toMatchObject([advisory]);
  });

  test.each(objects({ [option]: true }))('%s with it', (_, object) => {
    expect(warningsOf(fromSchema(object), source)).toEqual([]);
    expect(load(fromSchema(object), source)).toEqual({ A: expected });
  });
});

test('on an object, the metadata of single values is passed over', () => {
  const db = z.object({ host: z.string() }).meta({ trim: true, verbatim: true, env: 'X' });
  expect(load(fromSchema(z.object({ db })), vars({ DB_HOST: 'h' }))).toEqual({ db: { host: 'h' } });
});

test("Valibot's checks of a text's ends quote no piece of a password", () => {
  const object = v.object({
    DATABASE_URL: v.pipe(v.string(), v.startsWith('postgresql://')),
    API_KEY: v.pipe(v.string(), v.endsWith('==')),
  });
  const source = vars({ DATABASE_URL: 'mysql://u:hunter2@h', API_KEY: 'sesame' });
  expect(issuesOf(fromSchema(toStandardJsonSchema(object)), source).map(({ message }) => message)).toEqual([
    '"mysql://u:[redacted]@h" Invalid start: Expected "postgresql://"',
    '"[redacted]" Invalid end: Expected "=="',
  ]);
});
