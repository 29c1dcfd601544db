import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commitToBranch } from '../src/branches.js';
import { run } from '../src/run.js';
import { EXPECTED, npmInstall, outside, tarballs } from './outside.js';
import { section } from './pages.js';

const { project, repository } = outside();
const origin = repository('cfgstack');
const url = `git+file://${origin}`;
const NAMES = ['core', 'file', 'yaml'];

test('pnpm installs folders of the repository', () => {
  const app = project('with-pnpm');
  section('docs/installation.md', 'From tarballs, with pnpm').writeFilesTo(app);
  const allowed = NAMES.map((name) => `  '@cfgstack/${name}@${url}': true`);
  writeFileSync(join(app, 'pnpm-workspace.yaml'), ['allowBuilds:', ...allowed].join('\n'));
  run(app, 'pnpm', ['add', ...NAMES.map((name) => `${url}#path:/packages/${name}`)]);
  expect(run(app, 'node', ['yaml-only.cjs'])).toBe(EXPECTED);
});

test('npm installs the dist branches', () => {
  const branches = NAMES.map((name) => commitToBranch(origin, name, tarballs.get(name)));
  commitToBranch(origin, 'core', tarballs.get('core'));
  expect(run(origin, 'git', ['rev-list', '--count', 'dist/core'])).toBe('2\n');
  expect(run(origin, 'git', ['status', '--porcelain'])).toBe('');

  const app = project('with-npm');
  npmInstall(app, ...branches.map((branch) => `${url}#${branch}`));
  expect(run(app, 'node', ['yaml-only.cjs'])).toBe(EXPECTED);
});
