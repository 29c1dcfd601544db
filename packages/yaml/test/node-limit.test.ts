import fc from 'fast-check';
import { runNode, SEEDED, scratch } from 'test-support';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { startsOfNodes } from '../src/node-limit.js';

const counted = (text) => 1 + [...startsOfNodes(text, { checkDepth() {} } as never)].length;

const nodesIn = (value) =>
  value && typeof value === 'object' ? Object.values(value).reduce((sum, each) => sum + nodesIn(each), 1) : 1;

test('the lexer counts as many nodes as the data has, in any style', () => {
  const text = fc.string({ unit: fc.constantFrom(...'-:,[]{}#"\' \na') });
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof({ maxDepth: 4 }, text, fc.integer(), fc.array(tie('data')), fc.dictionary(text, tie('data'))),
  }));
  const styles = fc.record({
    collectionStyle: fc.constantFrom('flow', 'block', 'any'),
    directives: fc.boolean(),
    lineWidth: fc.constantFrom(20, 80),
  });
  fc.assert(
    fc.property(data, styles, (value, style) => counted(stringify(value, style)) === nodesIn(value)),
    { ...SEEDED, numRuns: 100 },
  );
});

test.each([
  ['[1, 2, ]', 3],
  ['{a, b: 1, ? c, }', 4],
  ['? a\n? b\n: 1\nc: 2\n', 4],
  ['[ # a, b: c\n]', 1],
  ['[a: 1, &b [], !!str 2]', 5],
  ['a:\n- |\n  - x: [1, 2]\n-\n', 4],
])('%j has %i nodes', (text, nodes) => expect(counted(text)).toBe(nodes));

test('a list past the limit is refused at its line, under a small heap', () => {
  const { dir, write } = scratch();
  write('big.yaml', `a: 1\nr: [${'[1],'.repeat(500_000)}]`);
  const program = `import { createManager } from '@cfgstack/core'; import { yaml } from '@cfgstack/yaml';
    const [{ line, message }] = createManager().addValueProviders(yaml('big.yaml')).explain({}).issues;
    console.log(line, message);`;
  const { stdout } = runNode(['--max-old-space-size=64', write('main.mjs', program)], { cwd: dir });
  expect(stdout).toMatch(/^2 .*1,000,000 nodes/);
});
