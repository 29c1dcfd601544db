import { existsSync } from 'node:fs';
import { annotate, object, warnOfUnknownOptions } from '@cfgstack/core';
import { testValueProvider } from '@cfgstack/testing';
import { PATIENCE, runNode, scratch } from 'test-support';
import { expect, test, vi } from 'vitest';

const SUITE = `
const upper = { get: ({ type }) => (type === 'upper' ? (text) => text.toUpperCase() : undefined) };
test('provider', () => kit.testValueProvider({ create: async ({ tree }) => core.object(tree), timeout: ${PATIENCE} }));
test('parser', () => kit.testParserProvider({ provider: upper, field: core.field.custom('upper'), accepts: [['a', 'A']] }));
test('generator', () => kit.testDocGenerator({ generator: { generate: JSON.stringify } }));
`;

test.each([
  [
    'mjs',
    "import { test } from 'node:test'; import * as core from '@cfgstack/core'; import * as kit from '@cfgstack/testing';",
  ],
  [
    'cjs',
    "const { test } = require('node:test'), core = require('@cfgstack/core'), kit = require('@cfgstack/testing');",
  ],
])('works under node:test from a .%s file', (extension, imports) => {
  const { write } = scratch();
  const run = (tests) => runNode(['--test', '--test-reporter=tap', write(`plugin.test.${extension}`, imports + tests)]);

  const sound = run(SUITE);
  expect(sound.stdout).toContain('# pass 3');
  expect(sound.status).toBe(0);

  const broken = run("test('mute', () => kit.testDocGenerator({ generator: { generate: () => '' } }));");
  expect(broken.stdout).toContain('complete: it must name every field');
  expect(broken.status).toBe(1);
});

const plain = { create: ({ tree }) => object(tree), timeout: PATIENCE };

test('one error lists every failure, with the rule and what happened', async () => {
  const create = ({ tree }) => ({ ...object({ ...tree, zeros: tree.zeros && 7 }), name: 'default' });
  const { message } = await testValueProvider({ ...plain, create, skip: ['values'] }).catch((error) => error);
  expect(message).toMatch(
    /^The value provider fails \d+ checks\n\nname: it must have a name.*\n {4}its name is "default"/,
  );
  expect(message).toMatch(/text: it must give text as it was written/);
  expect(message).not.toMatch(/^values:/m);
});

test('reports what it could not check', async () => {
  const { skipped } = await testValueProvider({ ...plain, skip: ['text'] });
  expect(skipped).toEqual(['text', 'spelling', 'failure', 'fresh', 'watch']);
});

test('a flat source need not list its keys', async () => {
  const create = ({ variables }) => ({ name: 'bare', read: () => ({ get: (key) => variables[key] }) });
  expect((await testValueProvider({ ...plain, create })).skipped).toContain('records');
});

test('a provider may use nesting, advisories and the whole context, and nothing is printed', async () => {
  const stderr = vi.spyOn(console, 'warn');
  const advisory = ({ type }) => ({ code: 'ambiguous', message: `is a doubtful ${type}; check it` });
  const create = ({ entries }) => ({
    name: 'nested',
    nesting: '__',
    read(context) {
      context.signal.throwIfAborted();
      context.afterRead(() => context.fieldOf('TITLE'));
      warnOfUnknownOptions(context, { typo: true }, []);
      const values = new Map(entries.map(({ keys, text }) => [keys.join('__'), annotate(text, { advisory })]));
      return Object.assign(values, { dedicated: true });
    },
  });
  const { skipped } = await testValueProvider({ ...plain, create });
  expect([skipped, stderr.mock.calls]).toEqual([['spelling', 'failure', 'fresh', 'watch'], []]);
});

test('refuses to skip a check that does not exist', () =>
  expect(testValueProvider({ ...plain, skip: ['txet'] })).rejects.toThrow(
    'txet is not a check; skip takes quiet, name',
  ));

test('a provider that hangs fails, and its folders are removed', async () => {
  const directories = [];
  const create = ({ directory }) => directories.push(directory) && { name: 'hung', read: () => new Promise(() => {}) };
  const { write } = process.stdout;
  await expect(testValueProvider({ create, timeout: 20 })).rejects.toThrow('that did not happen within 20 ms');
  expect(directories.length).toBeGreaterThan(10);
  expect(directories.filter(existsSync)).toEqual([]);
  expect(process.stdout.write).toBe(write);
});
