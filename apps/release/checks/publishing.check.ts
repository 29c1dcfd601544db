import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readManifest } from '../src/manifest.js';
import { manifestOf, PACKAGES, REPOSITORY, SCOPE, withNeeds } from '../src/packages.js';
import { run } from '../src/run.js';
import { lintWorkflows } from './actionlint.js';
import { EXPECTED, npmInstall, outside, sharedBuilds, tool } from './outside.js';
import { writeFiles } from './pages.js';
import { startVerdaccio } from './verdaccio.js';

const { project, repository } = outside();
const clone = repository('cfgstack');
const versionOf = (name) => readManifest(join(clone, 'packages', name)).version;

let registry: Awaited<ReturnType<typeof startVerdaccio>>;
beforeAll(async () => {
  registry = await startVerdaccio(project('verdaccio'));
  writeFiles(clone, {
    '.npmrc': `${registry.url.replace('http:', '')}:_authToken=anyone-may-publish\n`,
    '.changeset/check.md': "---\n'@cfgstack/core': patch\n---\n\nA fix.\n",
  });
});
afterAll(() => registry?.stop());

const WORKFLOW = { GITHUB_SERVER_URL: 'https://git.example', GITHUB_REPOSITORY: 'example/cfgstack' };
const npmRun = (...argv) => run(clone, 'npm', ['run', ...argv], { ...sharedBuilds(), ...WORKFLOW });
const publish = (...argv) => npmRun('release', '--', ...argv);

function consumer(name) {
  const app = project(name);
  writeFiles(app, { '.npmrc': `@cfgstack:registry=${registry.url}\n` });
  return app;
}

test('actionlint accepts the workflows', (context) => {
  const folder = join(REPOSITORY, '.github/workflows');
  context.skip(!lintWorkflows(...readdirSync(folder).map((name) => join(folder, name))));
});

describe('a release, step by step', () => {
  test('is refused while there are changesets, or without a registry', () => {
    expect(() => publish(registry.url)).toThrow('The versions do not cover the changesets');
    expect(() => publish()).toThrow('Usage: npm run release');
  });

  test('sets versions with no major bump, and leaves files that pass the lint and the lock file', () => {
    npmRun('release:version');
    const changed = PACKAGES.filter((name) => versionOf(name) !== manifestOf(name).version);
    expect(changed).toContain('core');
    for (const name of changed) {
      expect(versionOf(name).split('.')[0], name).toBe(manifestOf(name).version.split('.')[0]);
      expect(readFileSync(join(clone, 'packages', name, 'CHANGELOG.md'), 'utf8')).toContain(`## ${versionOf(name)}\n`);
    }
    const written = changed.flatMap((name) => [`packages/${name}/CHANGELOG.md`, `packages/${name}/package.json`]);
    run(clone, tool('biome'), ['check', '--error-on-warnings', ...written]);
    run(clone, 'pnpm', ['install', '--frozen-lockfile']);
  });

  test('publishes every package, and each version only once', () => {
    const published = publish(registry.url).match(/(?<=^Published ).*(?=\.$)/gm);
    expect(published.toSorted()).toEqual(PACKAGES.map((name) => `${SCOPE}${name}@${versionOf(name)}`).sort());
    expect(published[0]).toMatch(/core/);
    const again = publish(registry.url);
    expect(again).not.toMatch(/^Published /m);
    expect(again).toContain('The registry has every package.');
  });

  test('gives each package its repository, and a range that starts at the core it was built with', async () => {
    for (const name of PACKAGES.filter((name) => name !== 'core')) {
      const { versions } = await (await fetch(`${registry.url}${SCOPE}${name}`)).json();
      expect(versions[versionOf(name)]).toMatchObject({
        repository: { url: 'git+https://git.example/example/cfgstack.git', directory: `packages/${name}` },
        peerDependencies: { '@cfgstack/core': `^${versionOf('core')}` },
      });
    }
  });

  test('lets yaml be installed by name, with all that it needs', () => {
    const app = consumer('with-yaml');
    npmInstall(app, '@cfgstack/yaml');
    expect(readdirSync(join(app, 'node_modules/@cfgstack'))).toEqual(withNeeds(['yaml']).sort());
    expect(run(app, 'node', ['yaml-only.cjs'])).toBe(EXPECTED);
  });

  test('lets the command be installed by name, with all that it needs', () => {
    const app = consumer('with-cli');
    npmInstall(app, '@cfgstack/cli');
    writeFiles(app, { 'config.yaml': 'port: 8080\n' });
    const cfgstack = (...argv) => run(app, join(app, 'node_modules/.bin/cfgstack'), argv);
    expect(cfgstack('--version')).toBe(`${versionOf('cli')}\n`);
    expect(cfgstack('init', 'config.yaml', '-o', '-')).toContain('port: field.port(');
    writeFiles(app, {
      'config.mjs': `
        import { createManager, field } from '@cfgstack/core';
        import { yaml } from '@cfgstack/yaml';
        export const schema = { port: field.port() };
        export const manager = createManager().addValueProviders(yaml('config.yaml'));`,
    });
    expect(cfgstack('explain')).toMatch(/^port +8080 +config\.yaml:1$/m);
  });
});
