import { field, group, reveal, Secret, variant } from '@cfgstack/core';
import fc from 'fast-check';
import { managerOf, SEEDED, vars } from 'test-support';
import { expect, test } from 'vitest';

const TEXTS = ['1', '1', '2', '2', '2', 'bad', 'null'];

const valueAt = (values, path) =>
  path.reduce((value, key) => (value instanceof Secret ? value.reveal() : value)?.[key], values);

/** A random schema whose settings depend on each other, with variables for it. The same dice give the same one. */
function scenario(dice, { isAsync = false, isReversed = false }) {
  let thrown = 0;
  const roll = () => dice[thrown++ % dice.length];
  const chance = (percent) => roll() < percent;
  const pick = (choices) => choices[roll() % choices.length];
  const ordered = (fields) => (isReversed ? Object.fromEntries(Object.entries(fields).reverse()) : fields);
  const variables = {};

  function validate(value) {
    const result = value === 'bad' || value === undefined ? { issues: [{ message: 'is bad' }] } : { value };
    return isAsync ? Promise.resolve(result) : result;
  }
  const standard = { '~standard': { validate } };

  function leaf(name) {
    const options = { optional: chance(30), nullable: chance(15), default: chance(50) ? '1' : undefined };
    if (chance(35)) variables[name] = pick(TEXTS);
    const node = pick([
      field.int(options),
      field.schema(standard, options),
      field.list(field.schema(standard), options),
    ]);
    return { node, paths: [[]] };
  }

  function members(prefix, keys, depth) {
    const parts = keys.map((key) => {
      const name = prefix + key.toUpperCase();
      return [key, depth < 2 && chance(35) ? branch(`${name}_`, depth + 1) : leaf(name)];
    });
    return {
      fields: ordered(Object.fromEntries(parts.map(([key, { node }]) => [key, node]))),
      paths: parts.flatMap(([key, { paths }]) => paths.map((path) => [key, ...path])),
    };
  }

  function branch(prefix, depth) {
    const isInner = depth > 0;
    const [first, second] = [['a', 'b'], isInner && chance(30) ? ['c'] : []].map((keys) =>
      members(prefix, keys, depth),
    );
    const paths = [...first.paths, ...second.paths];
    const [target, read, ruled] = [pick(paths), pick(paths), pick(paths)];
    const compute = (values) => (valueAt(values, read) ? '3' : undefined);
    const options = {
      optional: isInner && chance(30),
      secret: isInner && chance(10),
      defaults: target === read ? {} : target.reduceRight((inner, key) => ({ [key]: inner }), compute),
      rules: [(values) => (valueAt(values, ruled) === 2 ? { path: ruled.join('.'), message: 'is two' } : undefined)],
      schema: chance(15) ? standard : undefined,
    };
    if (second.paths.length === 0) {
      return { node: group(first.fields, { ...options, enabledBy: isInner && chance(40) ? 'a' : undefined }), paths };
    }
    if (chance(70)) variables[`${prefix}TAG`] = pick(['x', 'y', 'y', 'z']);
    return { node: variant('tag', { x: first.fields, y: second.fields }, options), paths };
  }

  return { schema: branch('', 0).node, manager: managerOf(vars(variables)) };
}

async function outcomeOf(dice, manner) {
  const { schema, manager } = scenario(dice, manner);
  try {
    return { config: reveal(manner.isAsync ? await manager.loadAsync(schema) : manager.load(schema)) };
  } catch (error) {
    if (error.issues) return { issues: error.issues.map(({ code, path }) => `${code} ${path}`).sort() };
    if (!/depends on itself/.test(error.message)) throw error;
    return { isCycle: true };
  }
}

test('a load gives a configuration or an issue, the same in any order and however long its schemas take', () =>
  fc.assert(
    fc.asyncProperty(fc.noBias(fc.array(fc.nat(99), { minLength: 200, maxLength: 200 })), async (dice) => {
      const outcome = await outcomeOf(dice, {});
      expect(outcome.config ?? outcome.issues ?? outcome.isCycle).toBeDefined();
      expect(await outcomeOf(dice, { isAsync: true })).toEqual(outcome);
      expect(await outcomeOf(dice, { isReversed: true })).toEqual(outcome);
    }),
    { ...SEEDED, numRuns: 1500 },
  ));
