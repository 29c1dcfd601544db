import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { managerOf, printed, runNode, scratch, vars, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';
import { comparison } from './frameworks.js';

// Bun, and Next.js as a server, are in the release checks.

const pin = { pin: field.string() };

describe('a variable that another loader has copied', () => {
  test.each([
    ['A=x\nB=pa#ssword', 'pa', /#/],
    ['A=x\nB="C:\\new"', 'C:\new', /line end|\\n/],
    ['A=x\nB="x";', '"x";', /quote/],
    ['A=x\nB=pa$ssword', 'pa', /took for a reference and filled with nothing/],
    ['A=pa\\$ssword\nB=user:${A}@host', 'user:pa@host', /took for a further reference/],
    ['A=x\nB=${A:+y}', 'x:+y}', /may have copied from this line, which has a \$ that Next.js would garble/],
    ['A=x\nB={"a":$A}', '{"a":x', /would garble/],
  ])('after Next.js has read %j, gets an advisory at that line', (text, value, message) => {
    const { ours, warnings } = comparison('next')({ files: { '.env': text } }).afterCopy;
    expect(ours.B).toBe(value);
    expect(warnings).toMatchObject([
      {
        path: 'B',
        advisory: true,
        file: expect.stringMatching(/\.env$/),
        line: 2,
        message: expect.stringMatching(message),
      },
    ]);
    expect(printed(warnings)).not.toContain('ssword');
  });

  test('gets none in a load that leaves its field out', () => {
    const manager = managerOf(vars({ PIN: 'pa' }), dotenv({ text: 'PIN=pa#ssword' }));
    const pathsWith = (only) => manager.explain(pin, { only }).warnings.map(({ path }) => path);
    expect([pathsWith(() => true), pathsWith(() => false)]).toEqual([['pin'], []]);
  });

  test.each([
    ['PIN=pa#ssword', 1],
    ['PIN="say \\"hi\\""', 1],
    ['PIN="{"a":1}"', 1],
    ["PIN='it''s'", 1],
    ['PIN="Shop" <shop@example.com>', 1],
    [`PIN='{"a":1}'`, 0],
    ["PIN='pa#ssword'", 0],
    ['PIN=pa # a comment', 0],
  ])('after node --env-file has read %j, gets %i advisories, and loads under strict()', (text, count) => {
    const { dir, write } = scratch();
    write('.env', `\n${text}\n`);
    const program = `import { createManager, field } from '@cfgstack/core';
      import { dotenv } from '@cfgstack/dotenv';
      import { env } from '@cfgstack/env';
      const lines = [];
      const manager = createManager().strict().onWarning(({ line }) => lines.push(line));
      const { pin } = manager.addValueProviders(env(), dotenv()).load({ pin: field.string() });
      console.log(JSON.stringify([pin === process.env.PIN, lines]));`;
    const { stdout } = runNode(['--env-file=.env', write('main.mjs', program)], { cwd: dir });
    expect(JSON.parse(stdout)).toEqual([true, Array(count).fill(2)]);
  });

  test.each([
    ['it has another value', pin, { PIN: 'other' }, {}],
    ['the field is verbatim', { pin: field.string({ verbatim: true }) }, { PIN: 'pa' }, {}],
    ['the file is lenient', pin, { PIN: 'pa' }, { lenient: true }],
    ['no field reads it', {}, { PIN: 'pa' }, {}],
  ])('is quiet if %s', (_, schema, variables, options) => {
    expect(warningsOf(schema, vars(variables), dotenv({ text: 'PIN=pa#ss' }, options))).toEqual([]);
  });

  test('is quiet if a higher file has that value in earnest', () => {
    expect(warningsOf(pin, vars({ PIN: 'pa' }), dotenv([{ text: 'PIN=pa#ss' }, { text: 'PIN=pa' }]))).toEqual([]);
  });
});

describe("Vitest's own variables", () => {
  const schema = { baseUrl: field.string(), mode: field.string() };
  const file = dotenv({ text: 'BASE_URL=https://shop.test\nMODE=fast' });

  test('get an advisory where they win over a line, as in this very test', () => {
    expect(warningsOf(schema, vars({ ...process.env }), file)).toMatchObject([
      { path: 'baseUrl', line: 1, advisory: true, message: expect.stringContaining('BASE_URL that Vitest sets') },
      { path: 'mode', line: 2, advisory: true, message: expect.stringContaining('MODE that Vitest sets') },
    ]);
  });

  test("are told from the user's own", () => {
    expect(warningsOf(schema, vars({ BASE_URL: '/', MODE: 'test' }), file)).toEqual([]);
    expect(warningsOf(schema, vars({ ...process.env, BASE_URL: 'http://localhost', MODE: 'slow' }), file)).toEqual([]);
  });
});
