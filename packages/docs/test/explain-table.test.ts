import { stripVTControlCharacters } from 'node:util';
import { field, group, object } from '@cfgstack/core';
import { explainTable } from '@cfgstack/docs';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { managerOf, runNode, SEEDED, scratch, vars } from 'test-support';
import { describe, expect, onTestFinished, test } from 'vitest';

function explanation() {
  const { dir, write } = scratch();
  write('a.yaml', 'name: 商店\ndb: { port: 1 }\nhosts: [a, b]');
  const before = process.cwd();
  process.chdir(dir);
  onTestFinished(() => process.chdir(before));
  return managerOf(vars({ DB_PORT: '2', HOSTS_1: 'c' }), yaml('a.yaml')).explain({
    name: field.string(),
    db: { port: field.port({ default: 5432 }), password: field.string({ secret: true, default: 'swordfish' }) },
    hosts: field.list(field.string()),
    tls: group({ cert: field.string() }, { optional: true }),
  });
}

test('shows each value, its source and what it shadows, in columns that wide characters keep', () => {
  expect(explainTable(explanation())).toBe(
    `PATH         VALUE       SOURCE       SHADOWS
name         商店        a.yaml:1
db.port      2           env DB_PORT  1 (a.yaml:2), 5432 (default)
db.password  [redacted]  default
hosts        ["a","b"]   a.yaml:3
hosts.0      a           a.yaml:3
hosts.1      c           env HOSTS_1  b (a.yaml:3)
tls          (unset)
`,
  );
});

test('colours only when asked, and moves no column', () => {
  const explained = explanation();
  const coloured = explainTable(explained, { colors: true });
  expect(coloured).toContain('\x1b[1mPATH\x1b[0m');
  expect(coloured).toContain('\x1b[2mb (a.yaml:3)\x1b[0m');
  expect(stripVTControlCharacters(coloured)).toBe(explainTable(explained));
});

test.each([
  ['', '""'],
  ['(unset)', '"(unset)"'],
  [' a', '" a"'],
  ['a\nforged  line', '"a\\nforged  line"'],
  ['\x1b[2J\x9b\u202e', '"\\u001b[2J\\u009b\\u202e"'],
])('%j is shown as %s', (a, shown) => {
  const table = explainTable(managerOf(object({ a })).explain({ a: field.string({ allowEmpty: true }) }));
  expect(table.split('\n').slice(1)).toEqual([expect.stringContaining(`a     ${shown}  `), '']);
});

test('a long value widens only its own row, and a list with its items below is cut short', () => {
  const long = 'x'.repeat(100);
  const schema = { a: field.string(), b: field.list(field.string()) };
  const lines = explainTable(managerOf(object({ a: long, b: [long] })).explain(schema)).split('\n');
  expect(lines[0]).toMatch(/^PATH {2}VALUE {37}SOURCE/);
  expect(lines[1]).toContain(long);
  expect(lines[2]).toContain(`["${'x'.repeat(37)}…  `);
});

describe('compact', () => {
  const pathsOf = (variables, schema) =>
    explainTable(managerOf(vars(variables)).explain(schema), { compact: true })
      .match(/^\S+/gm)
      .slice(1);

  test.each([
    ['["a","b"]', field.list(field.string()), ['x.0', 'x.1']],
    ['a', field.list(field.string()), ['x.0']],
    ['a,b', field.list(field.string(), { secret: true }), ['x.0', 'x.1']],
    ['[{"a":[1]}]', field.list({ a: field.list(field.int()) }), ['x.0.a.0']],
    ['[]', field.list(field.string()), ['x']],
    ['a.b=1', field.record(field.int()), ['x.a.b']],
    ['{"a":1}', field.record(field.int(), { secret: true }), ['x.*']],
    ['{"org":"warn","org.shop":"debug"}', field.record(field.string()), ['x.org', 'x.org.shop']],
  ])('shows each value of %s once', (X, x, paths) => {
    expect(pathsOf({ X }, { x })).toEqual(paths);
  });

  test('keeps what a whole list shadows', () => {
    const explained = managerOf(vars({ X: 'a' })).explain({ x: field.list(field.string(), { default: ['b'] }) });
    expect(explainTable(explained, { compact: true })).toBe(
      `PATH  VALUE  SOURCE  SHADOWS
x            env X   ["b"] (default)
x.0   a      env X
`,
    );
  });
});

describe('width', () => {
  test('changes no table that fits', () => {
    const explained = explanation();
    expect(explainTable(explained, { width: 66 })).toBe(explainTable(explained));
  });

  test('puts shadowed values on lines of their own, in colour too', () => {
    const explained = explanation();
    const table = explainTable(explained, { width: 40, compact: true });
    expect(table).toBe(
      `PATH         VALUE       SOURCE
name         商店        a.yaml:1
db.port      2           env DB_PORT
             shadows 1 (a.yaml:2)
             shadows 5432 (default)
db.password  [redacted]  default
hosts.0      a           a.yaml:3
hosts.1      c           env HOSTS_1
             shadows b (a.yaml:3)
tls          (unset)
`,
    );
    expect(stripVTControlCharacters(explainTable(explained, { width: 40, compact: true, colors: true }))).toBe(table);
  });

  test('is never exceeded, and loses no character', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', 'b', '/', '商', 'e\u0301', '😀'),
      minLength: 1,
      maxLength: 90,
    });
    const row = fc.record({ path: text, value: text, file: text });
    const rows = fc.array(fc.tuple(row, fc.array(row, { maxLength: 2 })), { minLength: 1, maxLength: 4 });
    const contentOf = (table) => table.replace(/\s|,|shadows/gi, '');
    const property = fc.property(rows, fc.integer({ min: 20, max: 120 }), (pairs, width) => {
      const fields = pairs.map(([winner, shadowed]) => ({ ...winner, shadowed }));
      const table = explainTable({ fields }, { width });
      for (const line of table.split('\n')) expect(stringWidth(line)).toBeLessThanOrEqual(width);
      expect(contentOf(table)).toBe(contentOf(explainTable({ fields })));
    });
    fc.assert(property, { ...SEEDED, numRuns: 100 });
  });
});

test('the build loads by require', () => {
  const program = scratch().write('a.cjs', "console.log(require('@cfgstack/docs').explainTable({ fields: [] }))");
  expect(runNode([program]).stdout).toBe('PATH  VALUE  SOURCE  SHADOWS\n\n');
});
