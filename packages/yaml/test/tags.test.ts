import { existsSync, readFileSync } from 'node:fs';
import { field } from '@cfgstack/core';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, PATIENCE, printed, runNode, scratch, withGrowingLimit } from 'test-support';
import { expect, test, vi } from 'vitest';

const tags = ['variable', 'file', 'script'];
const a = { a: field.json({ optional: true }) };

function withFiles(text, options = { tags }) {
  const { dir, write } = scratch();
  write('conf/pw.txt', ' hunter2 \n');
  write('conf/more.yaml', 'k: hunter2\nn: [1]\nraw: ${HOME}');
  write('conf/evil.yaml', 'k: !script touch ran');
  vi.stubEnv('CFGSTACK_N', '42');
  vi.stubEnv('CFGSTACK_FILE', 'pw.txt');
  return { dir: `${dir}/conf`, provider: yaml(write('conf/c.yaml', text), { scriptTimeout: PATIENCE, ...options }) };
}

test.each([
  ['!variable CFGSTACK_N', '42'],
  ['!v/integer CFGSTACK_N', 42],
  ['!v/number CFGSTACK_N', 42],
  ['!v/integer CFGSTACK_UNSET', undefined],
  ['!file pw.txt', ' hunter2 \n'],
  ['!f/trim pw.txt', 'hunter2'],
  ['!variable/file/trim CFGSTACK_FILE', 'hunter2'],
  ['!file/yaml more.yaml', { k: 'hunter2', n: [1], raw: '${HOME}' }],
  ['!s/trim cat pw.txt', 'hunter2'],
  ['!script/boolean echo off', false],
  ['!trim " x "', 'x'],
  ['!yaml "[1]"', [1]],
  ['[&n !v CFGSTACK_N, *n]', ['42', '42']],
])('%s', (value, expected) =>
  expect(load(a, withFiles(`a: ${value}`, { tags, expand: true }).provider).a).toEqual(expected),
);

test.each([
  [{}, '!trim x'],
  [{ expand: true }, '!script touch ran'],
  [{ tags: ['variable', 'file'] }, '!s touch ran'],
  [{ tags: ['variable', 'file'] }, '!file/script pw.txt'],
  [{ tags: ['script'] }, '!file pw.txt'],
])('with %j, %s is off', (options, value) => {
  const { dir, provider } = withFiles(`\na: ${value}`, options);
  expect(issuesOf(a, provider)).toMatchObject([
    { code: 'source', line: 2, message: expect.stringMatching(/which is off/) },
  ]);
  expect(existsSync(`${dir}/ran`)).toBe(false);
});

test.each([
  ['!file absent.txt', /absent\.txt, which does not exist/],
  ['!file/integer pw.txt', /type integer/],
  ['!file/yaml evil.yaml', /tags work only in the file itself/],
  ['!script "echo hunter2 >&2; exit 3"', /exit code 3/],
  ['!script yes', /printed more than/],
  ['!file/nonsense pw.txt', /unknown tag/],
])('%s is an issue at its line', (value, message) => {
  const { dir, provider } = withFiles(`\na: ${value}`);
  const issues = issuesOf(a, provider);
  expect(issues).toMatchObject([{ line: 2, message: expect.stringMatching(message) }]);
  expect(printed(issues)).not.toContain('hunter2');
  expect(existsSync(`${dir}/ran`)).toBe(false);
});

test('a script has a time limit, which ends what it started', async () => {
  let pid = '';
  await withGrowingLimit(1000, (scriptTimeout) => {
    const { dir, provider } = withFiles('a: !script "sleep 300 & echo $! > pid; wait"', { tags, scriptTimeout });
    expect(issuesOf(a, provider)[0].message).toContain(`time limit of ${scriptTimeout} ms`);
    pid = readFileSync(`${dir}/pid`, 'utf8').trim();
    expect(pid).not.toBe('');
  });
  const status = `/proc/${pid}/status`;
  const hasEnded = () => !existsSync(status) || /State:\s+Z/.test(readFileSync(status, 'utf8'));
  await vi.waitFor(() => expect(hasEnded()).toBe(true), PATIENCE);
});

test('a script runs once, and not at all outside the section in use', () => {
  const text = 'prod: {a: !script touch ran}\ndev: {a: [&s !script echo x >> count, *s]}';
  const { dir, provider } = withFiles(text, { tags, section: 'dev' });
  load(a, provider);
  expect([existsSync(`${dir}/ran`), readFileSync(`${dir}/count`, 'utf8')]).toEqual([false, 'x\n']);
});

test('what a file or script gave is redacted', () => {
  const { provider } = withFiles('a: !file pw.txt\nb: !file/yaml more.yaml\nc: [!script cat pw.txt]');
  const report = managerOf(provider).explain({ a: field.int(), b: { k: field.int() }, c: field.json() });
  expect(report.issues).toHaveLength(2);
  expect(printed(report)).not.toContain('hunter2');
});

test.each([
  ['an import', 'main.mjs', [], 'await import'],
  ['an import on a Node without getBuiltinModule', 'main.mjs', ['--conditions=module'], 'await import'],
  ['require', 'main.cjs', [], 'require'],
])('a script runs in the built package, by %s', (title, name, flags, importer) => {
  const program = `
    ${title.includes('without') ? 'delete process.getBuiltinModule;' : ''}
    const { createManager, field } = ${importer}('@cfgstack/core');
    const { yaml } = ${importer}('@cfgstack/yaml');
    const provider = yaml({ text: 'a: !script/trim echo plum' }, { tags: ['script'] });
    console.log(createManager().addValueProviders(provider).load({ a: field.string() }).a);`;
  expect(runNode([...flags, scratch().write(name, program)])).toMatchObject({ stdout: 'plum\n', stderr: '' });
});

test('a runtime that cannot start a process says so', () => {
  const program = `
    import { createManager, field } from '@cfgstack/core';
    import { yaml } from '@cfgstack/yaml';
    delete process.getBuiltinModule;
    const provider = yaml({ text: 'a: !script echo plum' }, { tags: ['script'] });
    console.log(createManager().addValueProviders(provider).explain({ a: field.string() }).issues[0].message);`;
  expect(runNode(['--conditions=workerd', scratch().write('main.mjs', program)]).stdout).toMatch(/cannot run/);
});
