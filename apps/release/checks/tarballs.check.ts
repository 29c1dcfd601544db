import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { PACKAGES, REPOSITORY } from '../src/pack.js';
import { run } from '../src/run.js';
import { AWS_SDK, EXPECTED, LIBRARIES, npmInstall, outside, tarballs, tool } from './outside.js';

const { root, project } = outside();
const app = project('app');
const ownTool = (name) => join(REPOSITORY, 'apps/release/node_modules/.bin', name);

beforeAll(() => {
  npmInstall(app, ...tarballs.values(), ...AWS_SDK, '@types/node@20');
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

/** Compiles the typed program and the declarations of these libraries, and gives the errors. */
function compile(tsc, libraries, extension, options) {
  copyFileSync(join(app, 'typed.ts'), join(app, `use.${extension}`));
  writeFileSync(
    join(app, `all.${extension}`),
    libraries.map((name, index) => `export * as p${index} from '@cfgstack/${name}';`).join('\n'),
  );
  const argv = `--strict --declaration --outDir out --target es2022 ${options} use.${extension} all.${extension}`;
  return run(app, tsc, argv.split(' '));
}

test.each([
  ['node16', 'node16', 'mts'],
  ['node16', 'node16', 'cts'],
  ['bundler', 'esnext', 'ts'],
])("types hold without Node's under %s resolution, in a %s .%s file", (moduleResolution, module, extension) => {
  // The AWS SDK's own types need Node's.
  const libraries = LIBRARIES.filter((name) => !name.startsWith('aws-'));
  expect(compile(tool('tsc'), libraries, extension, `--module ${module} --moduleResolution ${moduleResolution}`)).toBe(
    '',
  );
});

test('types hold under the lowest TypeScript that the manual states', () => {
  const manual = readFileSync(join(REPOSITORY, 'docs/installation.md'), 'utf8');
  const [, version] = /TypeScript (\d\.\d) or later/.exec(manual);
  const compiler = project('compiler');
  npmInstall(compiler, `typescript@${version}`);
  expect(compile(join(compiler, 'node_modules/.bin/tsc'), LIBRARIES, 'mts', '--module node16')).toBe('');
});

test.each(PACKAGES)('%s has its README and licence, and publint and attw find nothing', (name) => {
  expect(readdirSync(join(app, 'node_modules/@cfgstack', name))).toEqual(
    expect.arrayContaining(['README.md', 'LICENSE']),
  );
  expect(run(root, ownTool('publint'), ['--strict', tarballs.get(name)])).not.toMatch(/Warnings|Errors/);
  if (name !== 'cli') expect(run(root, ownTool('attw'), [tarballs.get(name)])).toMatch(/No problems found/);
});
