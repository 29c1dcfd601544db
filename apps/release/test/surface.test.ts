import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runNode } from 'test-support';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { PACKAGES, REPOSITORY } from '../src/pack.js';

// A difference here is a change to the public API. It may add; it must not remove or narrow.

const ENTRIES = [
  ...PACKAGES.filter((name) => name !== 'cli').map((name) => [name, `${name}/dist/index.d.ts`]),
  ['core-mini', 'core/dist/mini.d.ts'],
  ['env-mini', 'env/dist/mini.d.ts'],
  ['frontend-vite', 'frontend/dist/vite.d.ts'],
];

test.each(ENTRIES)('the declarations of %s', async (name, file) => {
  const text = readFileSync(join(REPOSITORY, 'packages', file), 'utf8');
  const printed = ts
    .createPrinter({ removeComments: true })
    .printFile(ts.createSourceFile('index.d.ts', text, ts.ScriptTarget.Latest));
  await expect(printed).toMatchFileSnapshot(`../surface/${name}.txt`);
});

test('the commands and flags of cli', async () => {
  const bin = join(REPOSITORY, 'packages/cli/bin/cfgstack.js');
  const help = [[], ['check'], ['explain'], ['docs'], ['init'], ['run']].map(
    (command) => runNode([bin, ...command, '--help']).stdout,
  );
  await expect(help.join('\n')).toMatchFileSnapshot('../surface/cli.txt');
});
