import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY, runNode, scratch } from 'test-support';
import { expect, test } from 'vitest';

const PLUGIN = join(REPOSITORY, 'apps/example-plugin');
const TSC = join(PLUGIN, 'node_modules/typescript/bin/tsc');

/** A folder in which the compiler finds Node's types and the built packages. */
function project() {
  const folder = scratch();
  symlinkSync(join(PLUGIN, 'node_modules/@types'), join(folder.dir, '../node_modules/@types'));
  return folder;
}

test('the built plugin compiles and runs in a program that imports it by name', () => {
  const { dir, write } = project();
  symlinkSync(PLUGIN, join(dir, '../node_modules/cfgstack-example-plugin'));
  cpSync(join(PLUGIN, 'tsconfig.json'), join(dir, 'tsconfig.json'));
  const readme = readFileSync(join(PLUGIN, 'README.md'), 'utf8');
  write('config.edn', /```clojure\n(.*?)```/s.exec(readme)[1]);
  write('src/main.mts', /```ts\n(.*?)```/s.exec(readme)[1]);
  expect(runNode([TSC, '--skipLibCheck'], { cwd: dir })).toMatchObject({ stdout: '', status: 0 });
  expect(runNode(['dist/main.mjs'], { cwd: dir })).toMatchObject({ stdout: '8080 4990\n', stderr: '' });
});
