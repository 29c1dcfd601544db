import { runNode, scratch } from 'test-support';
import { expect, test } from 'vitest';

const IMPORTS = `import { createManager, field } from '@cfgstack/core'; import { yaml } from '@cfgstack/yaml';
  const read = (from) => createManager().addValueProviders(yaml(from, { expand: true })).explain({ n: field.int() });`;

function run(program, ...flags) {
  const { dir, write } = scratch();
  write('n.yaml', 'n: 1');
  const { stdout, stderr } = runNode([...flags, write('main.mjs', IMPORTS + program)], { cwd: dir });
  expect(stderr).toBe('');
  return stdout.trim();
}

test('the portable build parses text without process or Buffer, and says why it reads no file', () => {
  const program = `delete globalThis.process; delete globalThis.Buffer;
    const reports = [read({ text: new TextEncoder().encode('n: \${N:-2}'), file: 'https://a.test/n' }), read('n.yaml')];
    console.log(reports[0].fields[0].value, reports[1].issues[0].message);`;
  expect(run(program, '--conditions=workerd')).toMatch(/^2 .*no access to files; .*\{ text \}/);
});

test("the bundlers' build reads files on a Node that has no getBuiltinModule", () =>
  expect(
    run(`delete process.getBuiltinModule; console.log(read('n.yaml').fields[0].value)`, '--conditions=module'),
  ).toBe('1'));

test.runIf(process.features.require_module)("reading a file does not load Node's streams", () => {
  const program = `const { ok } = read('n.yaml'); const loaded = process.moduleLoadList.includes('NativeModule stream');
    console.log(ok, loaded);`;
  expect(run(program)).toBe('true false');
});
