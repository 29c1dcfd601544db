import { pathToFileURL } from 'node:url';
import { args } from '@cfgstack/args';
import { field } from '@cfgstack/core';
import { json } from '@cfgstack/json';
import { issuesOf, load, managerOf, scratch, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const schema = { a: field.int({ default: 0 }), b: field.int({ default: 0 }) };

function twoFiles() {
  const { write } = scratch();
  return [write('a.json', '{"a":1,"b":1}'), write('b.json', '{\n"b":2}')];
}

test.each([',', ':', ';'])('the operator names several files with %j, and the last wins', (separator) => {
  const [first, second] = twoFiles();
  const from = { flag: 'config', env: 'FILES', separator };
  const FILES = `${first}${separator} ${pathToFileURL(second)}${separator}`;
  expect(load(schema, vars({ FILES }), json(from))).toEqual({ a: 1, b: 2 });
  expect(warningsOf(schema, vars({ FILES }), json(from))).toEqual([]);
  const flag = args({ argv: [`--config=${second}${separator}${first}`] });
  expect(load(schema, flag, vars({ FILES }), json(from))).toEqual({ a: 1, b: 1 });
});

test('the default is split too, and applies when only separators are given', () => {
  const files = twoFiles();
  const provider = json({ env: 'FILES', default: files.join(), separator: ',' });
  const { fields } = managerOf(vars({ FILES: ',' }), provider).explain(schema);
  expect(fields[1]).toMatchObject({ value: '2', file: files[1], line: 2, shadowed: [{ file: files[0] }, {}] });
});

test('each file must exist, and under optional each absent one is a warning', () => {
  const [first] = twoFiles();
  const providers = (options) => [
    vars({ FILES: `${first},C:\\gone.json` }),
    json({ env: 'FILES', separator: ',' }, options),
  ];
  expect(issuesOf(schema, ...providers())).toMatchObject([{ message: 'C:\\gone.json does not exist; correct FILES' }]);
  expect(load(schema, ...providers({ optional: true }))).toEqual({ a: 1, b: 1 });
  expect(warningsOf(schema, ...providers({ optional: true }))).toMatchObject([{ file: 'C:\\gone.json' }]);
});

test("a drive's colon is no separator", () => {
  const issues = issuesOf(schema, vars({ FILES: 'C:\\a.json:D:/b.json' }), json({ env: 'FILES', separator: ':' }));
  expect(issues.map(({ file }) => file)).toEqual(['C:\\a.json', 'D:/b.json']);
  expect(issuesOf(schema, vars({ FILES: 'C:\\a.json' }), json({ env: 'FILES' }))[0].message).not.toMatch(/separator/);
});

test.each([',', ':'])('without the option, an absent path with %j points to it', (separator) => {
  const variables = vars({ FILES: twoFiles().join(separator) });
  const hint = `add separator: '${separator}'`;
  expect(issuesOf(schema, variables, json({ env: 'FILES' }))[0].message).toContain(hint);
  expect(warningsOf(schema, variables, json({ env: 'FILES' }, { optional: true }))[0].message).toContain(hint);
});

test('without the option, a file whose name has a comma is read', () => {
  const FILES = scratch().write('a,b.json', '{"a":3}');
  expect(load(schema, vars({ FILES }), json({ env: 'FILES' })).a).toBe(3);
});

test('--help tells of the separator', () => {
  let help = '';
  const flags = args({ argv: ['--help'], onHelp: (text) => (help = text) });
  expect(() => load(schema, flags, json({ flag: 'config', separator: ',' }))).toThrow();
  expect(help).toContain('or several with "," between them');
});
