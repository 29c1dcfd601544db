import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { PACKAGES, REPOSITORY } from '../src/pack.js';
import { run } from '../src/run.js';
import { EXPECTED, npmInstall, outside, tarballs, tool } from './outside.js';

const { root, project } = outside();
const app = project('app');
const LIBRARIES = PACKAGES.filter((name) => name !== 'cli');
const ownTool = (name) => join(REPOSITORY, 'apps/release/node_modules/.bin', name);

beforeAll(() => {
  npmInstall(app, ...tarballs.values());
});

test('core and env bring in nothing else', () => {
  const small = project('small');
  npmInstall(small, tarballs.get('core'), tarballs.get('env'));
  expect(run(small, 'npm', ['ls', '--all', '--parseable']).trim().split('\n').slice(1)).toEqual(
    ['core', 'env'].map((name) => join(small, 'node_modules/@cfgstack', name)),
  );
});

test('programs run under ESM and CJS', () => {
  expect(run(app, 'node', ['formats.mjs'])).toBe(EXPECTED);
  expect(run(app, 'node', ['--no-experimental-require-module', 'yaml-only.cjs'])).toBe(EXPECTED);
});

test.each(LIBRARIES)('%s has the same exports by import and by require', (name) => {
  const exportsBy = (how) =>
    run(app, 'node', [
      '-e',
      `Promise.resolve(${how}('@cfgstack/${name}')).then((all) => console.log(Object.keys(all).sort().join()))`,
    ]);
  expect(exportsBy('import')).toMatch(/\w/);
  expect(exportsBy('require')).toBe(exportsBy('import'));
});

test('the command runs', () => {
  writeFileSync(join(app, 'sample.env'), 'SMOKE_PORT=1\n');
  const cfgstack = (...argv) => run(app, join(app, 'node_modules/.bin/cfgstack'), argv);
  cfgstack('init', 'sample.env');
  expect(cfgstack('explain')).toMatch(/sample\.env:1/);
});

test.each([
  ['node16', 'node16', 'mts'],
  ['node16', 'node16', 'cts'],
  ['bundler', 'esnext', 'ts'],
])('types hold under %s resolution, in a %s .%s file', (moduleResolution, module, extension) => {
  copyFileSync(join(app, 'typed.ts'), join(app, `use.${extension}`));
  writeFileSync(
    join(app, `all.${extension}`),
    LIBRARIES.map((name, index) => `export * as p${index} from '@cfgstack/${name}';`).join('\n'),
  );
  const options = `--strict --declaration --outDir out --target es2022 --module ${module} --moduleResolution ${moduleResolution}`;
  expect(run(app, tool('tsc'), [...options.split(' '), `use.${extension}`, `all.${extension}`])).toBe('');
});

test.each(PACKAGES)('%s has its README and licence, and publint and attw find nothing', (name) => {
  expect(readdirSync(join(app, 'node_modules/@cfgstack', name))).toEqual(
    expect.arrayContaining(['README.md', 'LICENSE']),
  );
  expect(run(root, ownTool('publint'), ['--strict', tarballs.get(name)])).not.toMatch(/Warnings|Errors/);
  if (name !== 'cli') expect(run(root, ownTool('attw'), [tarballs.get(name)])).toMatch(/No problems found/);
});

test.each([
  // yaml and dotenv are CommonJS, and require Node's own modules.
  ['esm', 'mjs', "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);"],
  ['cjs', 'cjs', ''],
])('an esbuild %s bundle of every format runs with nothing installed', (format, extension, js) => {
  const bare = join(root, `bundle-${format}`);
  mkdirSync(bare);
  const outfile = join(bare, `app.${extension}`);
  buildSync({
    entryPoints: [join(app, 'formats.mjs')],
    bundle: true,
    platform: 'node',
    format,
    banner: { js },
    outfile,
  });
  expect(run(bare, 'node', [outfile])).toBe(EXPECTED);
});
