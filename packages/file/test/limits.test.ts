import { truncateSync } from 'node:fs';
import { field } from '@cfgstack/core';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, runNode, scratch } from 'test-support';
import { describe, expect, test } from 'vitest';
import { FORMATS } from './formats.js';

/** The first issue of loading a file in a process whose heap would not hold what the file describes. */
function underSmallHeap(format, content, size) {
  const { dir, write } = scratch();
  const file = write('input', content);
  if (size) truncateSync(file, size);
  const program = `import { createManager, field } from '@cfgstack/core'; import { ${format} } from '@cfgstack/${format}';
    const { issues } = createManager().addValueProviders(${format}('input', { expand: true })).explain({ a: field.json() });
    console.log(issues[0].code, issues[0].message);`;
  const { stdout, stderr } = runNode(['--max-old-space-size=64', write('main.mjs', program)], { cwd: dir });
  expect(stderr).toBe('');
  return stdout;
}

const MANY = 2_000_000;
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

describe('each limit is refused by name under a small heap', () => {
  test.each(FORMATS)('a $name file of 1 GiB', ({ name }) =>
    expect(underSmallHeap(name, '', 2 ** 30)).toMatch(/^source .*16 MiB/),
  );

  test.each([
    ['JSON arrays', 'json', `{"a":${'['.repeat(MANY)}`],
    ['JSON objects', 'json', '{"a":'.repeat(MANY)],
    ['YAML flow lists', 'yaml', `a: ${'['.repeat(MANY)}`],
    ['YAML block lists', 'yaml', `a:\n ${'- '.repeat(MANY)}x`],
    ['YAML block maps', 'yaml', lines(2000, (index) => `${' '.repeat(index)}a:`)],
    ['YAML aliases', 'yaml', `k0: &k0 [x]\n${lines(200, (index) => `k${index + 1}: &k${index + 1} [*k${index}]`)}`],
    ['TOML arrays', 'toml', `a = ${'['.repeat(MANY)}`],
    ['TOML dotted keys', 'toml', `${'a.'.repeat(MANY)}a = 1`],
    ['TOML headers', 'toml', `[${'a.'.repeat(MANY)}a]`],
  ])('deep %s', (_, format, text) => expect(underSmallHeap(format, text)).toMatch(/^source .*100 levels/));

  test('YAML aliases that multiply', () => {
    const text = `k0: &k0 [x, x]\n${lines(40, (index) => `k${index + 1}: &k${index + 1} [*k${index}, *k${index}]`)}`;
    expect(underSmallHeap('yaml', text)).toMatch(/^source .*1,000,000 nodes/);
  });

  test('references that multiply', () => {
    const text = `K0=xx\n${lines(60, (index) => `K${index + 1}=\${K${index}}\${K${index}}`)}\nA=\${K60}`;
    expect(underSmallHeap('dotenv', text)).toMatch(/^invalid .*1 MiB/);
  });

  test('a long chain of references', () =>
    expect(underSmallHeap('dotenv', `A=\${K0}\n${lines(20_000, (index) => `K${index}=\${K${index + 1}}`)}`)).toMatch(
      /100 levels/,
    ));
});

test.each([
  ['yaml', (value) => yaml({ text: `a: ${value}` })],
  ['toml', (value) => toml({ text: `a = ${value}` })],
  ['json', (value) => json({ text: `{"a": ${value}}` })],
])('%s may be 100 levels deep, and no more', (_, file) => {
  const nested = (levels) => `${'['.repeat(levels - 1)}1${']'.repeat(levels - 1)}`;
  expect(JSON.stringify(load({ a: field.json() }, file(nested(100))).a)).toBe(nested(100));
  expect(issuesOf({}, file(nested(101)))).toMatchObject([{ code: 'source', line: 1 }]);
});

test('maxBytes sets the limit, for text and for a device too', () => {
  expect(load({}, yaml({ text: '# é' }, { maxBytes: 4 }))).toEqual({});
  expect(issuesOf({}, yaml({ text: '# éa' }, { maxBytes: 4 }))[0].message).toMatch(/4 bytes/);
  expect(issuesOf({}, yaml('/dev/zero'))[0].message).toMatch(/16 MiB/);
});

test.each([
  ['dotenv', `# names\n${lines(50_000, (index) => `P_R_K${index}=${index}`)}`],
  ['yaml', `r:\n${lines(50_000, (index) => `  k${index}: ${index}`)}`],
  ['toml', `[r]\n${lines(50_000, (index) => `k${index} = ${index}`)}`],
  ['json', `{"r": {\n${lines(50_000, (index) => `"k${index}": ${index},`)}}}`],
])('50,000 keys of %s each have their line', (format, text) => {
  const { provider } = FORMATS.find(({ name }) => name === format);
  const { ok, fields } = managerOf(provider({ text }, { prefix: 'P' })).explain({ r: field.record(field.int()) });
  expect([ok, fields.length]).toEqual([true, 50_001]);
  expect(fields.at(-1)).toMatchObject({ path: 'r.k49999', value: '49999', line: 50_001 });
});
