import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readManifest, writeManifest } from './manifest.js';
import { pack, unpack } from './pack.js';
import { manifestOf, PACKAGES, REPOSITORY, SCOPE, withNeeds } from './packages.js';
import { Refusal, reportRefusal } from './refusal.js';
import { run } from './run.js';

const USAGE = `Usage: npm run release -- REGISTRY_URL [--provenance]

Publishes each package whose version that registry does not have yet.`;

reportRefusal(() => {
  const [registry = '', ...flags] = process.argv.slice(2);
  // A publication cannot be taken back, so there is no default registry.
  if (!/^https?:\/\//.test(registry) || flags.some((flag) => flag !== '--provenance')) throw new Refusal(USAGE);
  if (readdirSync(join(REPOSITORY, '.changeset')).some((name) => name.endsWith('.md')))
    throw new Refusal('The versions do not cover the changesets yet. Run "npm run release:version" and commit first.');
  // In npm's settings, the registry of a scope would win over --registry.
  publish([`--registry=${registry}`, `--${SCOPE.slice(0, -1)}:registry=${registry}`], flags);
});

/** A package follows those that it needs, so a run that stops leaves nothing broken, and the next one goes on. */
function publish(destination: string[], flags: string[]): void {
  const scratch = mkdtempSync(join(tmpdir(), 'cfgstack-publish-'));
  try {
    for (const [name, tarball] of pack(scratch, withNeeds(PACKAGES))) {
      const release = `${SCOPE}${name}@${manifestOf(name).version}`;
      if (isPublished(release, destination)) continue;
      const folder = unpack(tarball, join(scratch, name));
      nameRepository(folder, name);
      run(REPOSITORY, 'npm', ['publish', folder, '--access=public', ...destination, ...flags]);
      console.log(`Published ${release}.`);
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
  console.log('The registry has every package.');
}

function isPublished(release: string, destination: string[]): boolean {
  try {
    return run(REPOSITORY, 'npm', ['view', release, 'version', ...destination]).trim() !== '';
  } catch (error) {
    if (/\bE404\b/.test((error as Error).message)) return false;
    throw new Refusal((error as Error).message);
  }
}

/** npm accepts provenance only if the package names the repository whose workflow built it. */
function nameRepository(folder: string, name: string): void {
  const { GITHUB_SERVER_URL, GITHUB_REPOSITORY } = process.env;
  if (!GITHUB_REPOSITORY) return;
  const url = `git+${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}.git`;
  writeManifest(folder, { ...readManifest(folder), repository: { type: 'git', url, directory: `packages/${name}` } });
}
