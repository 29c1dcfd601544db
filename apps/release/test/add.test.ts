import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeFiles } from '../checks/pages.js';
import { planDependencies, writeDependencies } from '../src/add/dependencies.js';
import { findProject } from '../src/add/project.js';
import { readManifest } from '../src/manifest.js';
import { REPOSITORY } from '../src/packages.js';

function folderWith(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'cfgstack-shop-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, files);
  return folder;
}

const EMPTY = { 'package.json': '{}' };

test.each([
  [[], {}, /^Name your project's folder, as in: npm run add -- /],
  [['env', 'yaml'], {}, /env does not exist\. Name your project's folder first/],
  [['.', 'env'], {}, /has no package\.json\. .*"npm init -y"/],
  [[REPOSITORY, 'env'], {}, /is a part of cfgstack itself/],
  [[join(REPOSITORY, 'apps/release'), 'env'], {}, /is a part of cfgstack itself/],
  [['.', 'yml'], EMPTY, /^There is no package "yml"\. Choose from args, .* yaml\./],
  [['.', 'env', '--save'], EMPTY, /^Unknown option '--save'\.\n\nUsage/],
  [['.'], EMPTY, /has no cfgstack package to update/],
  [['.', 'env'], { 'package.json': '{ "token": hunter2 }' }, /package\.json is not a valid JSON object\. Mend it/],
  [['.', 'env'], { ...EMPTY, 'pnpm-workspace.yaml': 'a: [' }, /pnpm-workspace\.yaml is not valid YAML/],
  [['.', 'env'], { ...EMPTY, 'yarn.lock': '', 'package-lock.json': '' }, /package-lock\.json, yarn\.lock\. .*--with/],
  [['.', 'env'], { ...EMPTY, 'bun.lock': '' }, /cannot install with "bun"/],
  [['.', 'env', '--with', 'rm'], EMPTY, /cannot install with "rm"/],
  [['.', 'env'], { 'package.json': '{ "packageManager": "yarn@4.0.0" }' }, /^The project uses yarn, which does not/],
])('add %j is refused with its cause, and no stack', (argv, files, message) => {
  const folder = folderWith(files);
  const { status, stderr } = spawnSync(process.execPath, [join(REPOSITORY, 'apps/release/dist/add.js'), ...argv], {
    env: { INIT_CWD: folder, PATH: folder },
    encoding: 'utf8',
  });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^ +at |hunter2/m);
  expect(status).toBe(1);
});

test.each([
  ['package.json', '{ "workspaces": ["./apps/*/", "!apps/old"] }'],
  ['package.json', '{ "workspaces": { "packages": ["apps/**", "!apps/old"] } }'],
  ['pnpm-workspace.yaml', 'packages: [apps/*, "!**/old"]'],
])('a project belongs to a workspace only if its %s lists it: %s', (file, text) => {
  const members = ['apps/api', 'apps/old', 'tools'].map((name) => [`${name}/package.json`, '{}']);
  const root = folderWith({ ...EMPTY, ...Object.fromEntries(members), [file]: text });
  expect(findProject(join(root, 'apps/api'))).toMatchObject({ root, members: [root, join(root, 'apps/api')] });
  for (const name of ['apps/old', 'tools']) expect(findProject(join(root, name)).root).toBe(join(root, name));
});

test('what production needs moves to dependencies, and the rest of package.json stays as it is', () => {
  const asFile = (manifest) => `${JSON.stringify(manifest, null, '\t')}\n`.replaceAll('\n', '\r\n');
  const specs = (...names) => Object.fromEntries(names.map((name) => [`@cfgstack/${name}`, `file:${name}.tgz`]));
  const released = { '@cfgstack/core': 'file:../cfgstack/tarballs/core.tgz', '@cfgstack/testing': '1.0.0' };
  const folder = folderWith({
    'package.json': asFile({ name: 'shop', devDependencies: released, dependencies: { pg: '8' }, type: 'module' }),
  });

  const [plan] = planDependencies(findProject(folder), { names: ['yaml', 'testing'], dev: false });
  writeDependencies(plan, new Map([...plan.sections.keys()].map((name) => [name, join(folder, `${name}.tgz`)])));
  expect(readFileSync(join(folder, 'package.json'), 'utf8')).toBe(
    asFile({
      name: 'shop',
      devDependencies: specs('testing'),
      dependencies: { ...specs('core', 'file', 'yaml'), pg: '8' },
      type: 'module',
    }),
  );
});

test('an update keeps the ranges that a plugin publishes, and replaces the copies that it develops with', () => {
  const copies = (build) => ({
    '@cfgstack/core': `file:core-${build}.tgz`,
    '@cfgstack/file': `file:file-${build}.tgz`,
  });
  const published = { dependencies: { '@cfgstack/file': '^1.1.0' }, peerDependencies: { '@cfgstack/core': '^1.1.0' } };
  const folder = folderWith({ 'package.json': JSON.stringify({ ...published, devDependencies: copies('old') }) });

  const [plan] = planDependencies(findProject(folder), { names: [], dev: false });
  writeDependencies(plan, new Map([...plan.sections.keys()].map((name) => [name, join(folder, `${name}-new.tgz`)])));
  expect(readManifest(folder)).toEqual({ ...published, devDependencies: copies('new') });
});
