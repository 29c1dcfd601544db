import { spawn } from 'node:child_process';
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { PATIENCE } from '../../test-support/src/patience.js';
import { readManifest, writeManifest } from '../src/manifest.js';
import { withNeeds } from '../src/packages.js';
import { outsideEnvironment, run } from '../src/run.js';
import { npmInstall, outside, sharedBuilds } from './outside.js';
import { writeFiles } from './pages.js';

const { root, project, repository } = outside();
const clone = repository('cfgstack');

const YARN = { execute: ['run', '--silent'], files: { 'yarn.lock': '' } };
const MODERN_YARN = { ...YARN, from: '@yarnpkg/cli-dist@4.18.1', clean: ['install', '--immutable'], execute: ['run'] };
const MANAGERS = [
  { title: 'npm', command: 'npm', clean: ['ci'], execute: ['run', '--silent'] },
  { title: 'pnpm', command: 'pnpm', clean: ['install', '--frozen-lockfile'], execute: ['--silent', 'run'] },
  { title: 'Yarn 1', command: 'yarn', ...YARN, from: 'yarn@1.22.22', clean: ['install', '--frozen-lockfile'] },
  { title: 'Yarn 4', command: 'yarn', ...MODERN_YARN },
];
const CASES = MANAGERS.flatMap((manager) =>
  ['alone', 'in a workspace'].map((layout) => {
    const name = `${manager.title} ${layout}`;
    const members = layout === 'alone' ? ['.'] : ['apps/api', 'apps/jobs/mail'];
    return [name, { ...manager, top: join(root, name), members }];
  }),
);

const SERVICE = {
  'config.yaml': 'port: 8080\n',
  'cfgstack.config.mjs': `
    import { createManager, field } from '@cfgstack/core';
    import { env } from '@cfgstack/env';
    import { yaml } from '@cfgstack/yaml';
    export const schema = { port: field.port() };
    export const manager = createManager().addValueProviders(env({ prefix: 'SHOP' }), yaml('config.yaml'));`,
  'main.mjs': `
    import { readFileSync } from 'node:fs';
    import { createRequire } from 'node:module';
    import { manager, schema } from './cfgstack.config.mjs';
    const readme = createRequire(import.meta.url).resolve('@cfgstack/core/package.json').replace(/package.json$/, 'README.md');
    console.log(manager.load(schema).port, readFileSync(readme, 'utf8').includes('A later build') ? 'later' : 'first');`,
};

let registry: string;
beforeAll(() => {
  registry = run(root, 'npm', ['config', 'get', 'registry']).trim();
  for (const { title, from } of MANAGERS) if (from) npmInstall(project(title), from);
});

/** Yarn gets npm's registry, and a cache of its own. Under CI, pnpm and Yarn would refuse to change a lock file. */
function variablesFor({ title = '' }, cache = 'cache') {
  const yarn =
    title === 'Yarn 1'
      ? { YARN_REGISTRY: registry, YARN_CACHE_FOLDER: join(root, cache, title) }
      : {
          YARN_NPM_REGISTRY_SERVER: registry,
          YARN_GLOBAL_FOLDER: join(root, cache, title),
          YARN_ENABLE_TELEMETRY: '0',
        };
  const PATH = [join(root, title, 'node_modules/.bin'), outsideEnvironment().PATH].join(delimiter);
  return { ...sharedBuilds(), ...yarn, PATH, CI: 'true' };
}

const add = (subject, ...argv) => run(clone, 'npm', ['run', 'add', '--', ...argv], variablesFor(subject));
const script = (subject, folder, name, cache) =>
  run(folder, subject.command, [...subject.execute, name], variablesFor(subject, cache));
const copiesIn = (top) => readdirSync(join(top, 'vendor/cfgstack')).filter((name) => name.endsWith('.tgz'));

function makeProject({ command, files, top, members }) {
  const isWorkspace = members.length > 1;
  const workspaces = ['apps/*', 'apps/jobs/*'];
  writeFiles(top, {
    '.gitignore': 'node_modules\n.yarn\n.pnp.*\n*.tgz\n',
    'package.json': JSON.stringify({ private: true, ...(command !== 'pnpm' && { workspaces }) }),
    ...(command === 'pnpm' && { 'pnpm-workspace.yaml': isWorkspace ? `packages: [${workspaces}]\n` : '{}\n' }),
    ...files,
  });
  const scripts = { start: 'node main.mjs', settings: 'cfgstack explain' };
  for (const [index, member] of members.entries()) {
    const manifest = { name: `service-${index}`, version: '1.0.0', private: true, scripts };
    writeFiles(join(top, member), { ...SERVICE, 'package.json': JSON.stringify(manifest) });
  }
}

describe('a first add', () => {
  test.each(CASES)('installs with %s', (_, subject) => {
    makeProject(subject);
    for (const member of subject.members) {
      expect(add(subject, join(subject.top, member), 'env', 'yaml')).toContain(`Installing with ${subject.command} `);
      expect(script(subject, join(subject.top, member), 'start')).toBe('8080 first\n');
    }
    expect(copiesIn(subject.top)).toHaveLength(withNeeds(['env', 'yaml']).length);
  });

  test('changes nothing when it is repeated', () => {
    const shop = project('repeated');
    const state = () => [copiesIn(shop), readFileSync(join(shop, 'package-lock.json'), 'utf8')];
    add({}, '../repeated', 'env');
    const before = state();
    add({}, '../repeated');
    expect(state()).toEqual(before);
  });

  test('leaves the project as it was when the install fails', () => {
    const shop = project('broken', { dependencies: { absent: 'file:absent.tgz' } });
    const before = readFileSync(join(shop, 'package.json'), 'utf8');
    expect(() => add({}, shop, 'env')).toThrow(/absent\.tgz.*"npm install" failed in/s);
    expect(readFileSync(join(shop, 'package.json'), 'utf8')).toBe(before);
    expect(existsSync(join(shop, 'vendor'))).toBe(false);
  });

  test('leaves the project as it was after Ctrl-C', async () => {
    const shop = project('interrupted', { scripts: { postinstall: 'touch ../installing && sleep 600' } });
    const before = readFileSync(join(shop, 'package.json'), 'utf8');
    const env = { ...outsideEnvironment(), ...variablesFor({}) };
    const child = spawn('npm', ['run', 'add', '--', shop, 'env'], { cwd: clone, env, detached: true });
    child.stdout.resume();
    const printed = text(child.stderr);
    await vi.waitUntil(() => existsSync(join(root, 'installing')), { timeout: 5 * PATIENCE });
    process.kill(-child.pid, 'SIGINT');
    expect(await printed).toContain('Your package.json, lock file and vendor folder are as they were.');
    expect(readFileSync(join(shop, 'package.json'), 'utf8')).toBe(before);
    expect(existsSync(join(shop, 'vendor'))).toBe(false);
  });

  test('says so when git ignores the copies', () => {
    const shop = project('ignoring');
    run(shop, 'git', ['init']);
    const printed = () => run(clone, 'sh', ['-c', 'npm run add -- ../ignoring env 2>&1'], variablesFor({}));
    writeFiles(shop, { '.gitignore': '*.tgz\n' });
    expect(printed()).not.toContain('Git ignores');
    writeFiles(shop, { '.gitignore': 'vendor/\n' });
    expect(printed()).toContain(`Git ignores ${join(shop, 'vendor/cfgstack')}`);
  });
});

describe('a second add, from a clone that has changed', () => {
  // One package keeps its version, and one that others need gets a new one.
  beforeAll(() => {
    appendFileSync(join(clone, 'packages/core/README.md'), '\nA later build.\n');
    const kit = join(clone, 'packages/file');
    writeManifest(kit, { ...readManifest(kit), version: '1.99.0' });
  });

  test.each(CASES)('adds the command and updates every member, with %s', (_, subject) => {
    const { top, members } = subject;
    add(subject, join(top, members[0]), 'cli', '--dev');
    for (const member of members) expect(script(subject, join(top, member), 'start')).toBe('8080 later\n');
    expect(script(subject, join(top, members[0]), 'settings')).toMatch(/^port +8080 +config\.yaml:1$/m);
    expect(copiesIn(top)).toHaveLength(withNeeds(['env', 'yaml', 'cli']).length);
  });
});

describe('with the clone gone', () => {
  beforeAll(() => rmSync(clone, { recursive: true }));

  test.each(CASES)('a fresh checkout installs from its lock file, with %s', (name, subject) => {
    const checkout = join(root, 'elsewhere', name);
    run(subject.top, 'git', ['init']);
    run(subject.top, 'git', ['add', '--all']);
    run(subject.top, 'git', ['checkout-index', '--all', `--prefix=${checkout}/`]);
    rmSync(subject.top, { recursive: true });

    run(checkout, subject.command, subject.clean, variablesFor(subject, 'cold'));
    for (const member of subject.members)
      expect(script(subject, join(checkout, member), 'start', 'cold')).toBe('8080 later\n');
    expect(script(subject, join(checkout, subject.members[0]), 'settings', 'cold')).toMatch(/^port +8080 /m);
  });
});
