import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigError, createManager } from '@cfgstack/core';
import { fromSchema } from '@cfgstack/standard-schema';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { load, REPOSITORY, SEEDED, vars } from 'test-support';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { BUILDERS } from './judge/build.js';
import { inputsFor, plans } from './judge/plans.js';
import { asData, asVariables, membersIn } from './judge/spell.js';

const db = z.object({ host: z.string().optional(), port: z.int().default(1) });

/** Each way in which we mean to differ: its words in the manual, a member, a file's value for it, and our result. */
const DIFFERENCES = [
  ['Empty text is unset', z.string().optional(), '', undefined],
  ['An enum is read in any letter case', z.enum(['info']), 'INFO', 'info'],
  ['Text is read as the type that the member has', z.int(), '5', 5],
  ['An object has no value of its own', db.optional(), {}, undefined],
  [
    "An object's default is overridden member by member",
    db.default({ host: 'h', port: 2 }),
    { port: 3 },
    { host: 'h', port: 3 },
  ],
  ['A key that the object does not declare is a warning', db.strict(), { prot: 2 }, { port: 1 }],
];

test.each(DIFFERENCES)('an intended difference: %s', (_, member, given, ours) => {
  const object = z.object({ a: member });
  expect(load(fromSchema(object), yaml({ text: JSON.stringify({ a: given }) }))).toEqual({ a: ours });
  expect(object.safeParse({ a: given }).data).not.toEqual({ a: ours });
});

test('the manual lists the same differences', () => {
  const page = readFileSync(join(REPOSITORY, 'docs/standard-schema.md'), 'utf8');
  const section = page.split('\n## ').find((each) => each.startsWith('Where the result differs'));
  expect(section.match(/(?<=^- \*\*).*?(?=\.\*\*)/gm)).toEqual(DIFFERENCES.map(([words]) => words));
});

test.each(Object.keys(BUILDERS))('%s is the judge of generated schemas, from variables and from a file', (library) => {
  const counts = { taken: 0, refused: 0 };
  const cases = plans.chain((plan) =>
    fc.record({
      plan: fc.constant(plan),
      inputs: fc.array(inputsFor(plan), { minLength: 4, maxLength: 4 }),
      allowEmpty: fc.constantFrom(undefined, true, false),
      usesDefaults: fc.boolean(),
    }),
  );
  const property = fc.property(cases, ({ plan, inputs, allowEmpty, usesDefaults }) => {
    const object = built(library, plan);
    const schema = fromSchema(object, { allowEmpty });
    for (const input of inputs) {
      const data = asData(plan, input);
      const expected = object['~standard'].validate(asData(plan, asRead(plan, input, allowEmpty) ?? {}));
      counts[expected.issues ? 'refused' : 'taken']++;
      for (const source of [vars(asVariables(plan, input)), yaml({ text: JSON.stringify(data) })]) {
        const manager = createManager()
          .strict()
          .onWarning(() => {})
          .addValueProviders(source);
        const { value, issues } = outcomeOf(() => (usesDefaults ? manager.useDefaults() : manager).load(schema));
        const context = `${source.name} ${JSON.stringify(data)}: ${JSON.stringify(issues)}`;
        if (!expected.issues) expect(value, context).toEqual(expected.value);
        else
          expect(
            issues?.some(({ path }) => path !== ''),
            context,
          ).toBe(true);
      }
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 100 });
  expect(Math.min(counts.taken, counts.refused)).toBeGreaterThan(80);
});

function built(library, plan) {
  try {
    return BUILDERS[library](plan);
  } catch (error) {
    fc.pre(!/indeterminate/.test(error.message));
    throw error;
  }
}

function outcomeOf(load) {
  try {
    return { value: load() };
  } catch (error) {
    if (error instanceof ConfigError) return { issues: error.issues };
    throw error;
  }
}

/** An input with the intended differences applied, which is what the library is given. */
function asRead(plan, value, allowEmpty) {
  if (plan.kind === 'leaf') {
    if (value === '' && !allowEmpty) return undefined;
    return plan.type === 'level' && value === 'INFO' ? 'info' : value;
  }
  if (plan.kind === 'list') return value?.map((item) => asRead(plan.item, item, allowEmpty));
  if (plan.form === 'json') return value;
  const members = membersIn(plan, value);
  const parts = Object.entries(members).map(([name, member]) => [name, asRead(member, value?.[name], allowEmpty)]);
  const read = { ...value, ...Object.fromEntries(parts) };
  return isSet(plan, read) || plan.wrap === 'none' ? read : undefined;
}

function isSet(plan, value) {
  if (value === undefined) return false;
  if (!plan || plan.kind === 'leaf' || plan.kind === 'list' || plan.form === 'json') return true;
  return Object.entries(value).some(([name, part]) => isSet(membersIn(plan, value)[name], part));
}
