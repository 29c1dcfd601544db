import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest, writeManifest } from './manifest.js';
import { manifestOf, PACKAGES, REPOSITORY, SCOPE } from './packages.js';
import { run } from './run.js';

export { PACKAGES, REPOSITORY };

/** Packs what is built, and gives each package's tarball by its short name. */
export function pack(destination: string, names: readonly string[] = PACKAGES): Map<string, string> {
  // `prepack` is there for installs from git. Here it would build core again for every package.
  pinnedPnpm('-r', ...filtersFor(names), '--config.ignore-scripts=true', 'pack', '--pack-destination', destination);
  return new Map(names.map((name) => [name, join(destination, `cfgstack-${name}-${manifestOf(name).version}.tgz`)]));
}

export function build(names: readonly string[]): void {
  pinnedPnpm('run', 'build', ...filtersFor(names));
}

/** Unpacks a tarball below `destination`, and gives the package's folder. */
export function unpack(tarball: string, destination: string): string {
  mkdirSync(destination, { recursive: true });
  run(destination, 'tar', ['-xzf', tarball]);
  const folder = join(destination, 'package');
  // With these, npm would try to build the package again.
  const { scripts: _, devDependencies: __, ...manifest } = readManifest(folder);
  writeManifest(folder, manifest);
  return folder;
}

/** The pnpm on PATH, if there is one, is that of the user's own project. */
function pinnedPnpm(...argv: string[]): void {
  run(REPOSITORY, 'npx', ['--yes', `${readManifest(REPOSITORY).packageManager}`, ...argv]);
}

function filtersFor(names: readonly string[]): string[] {
  return names.map((name) => `--filter=${SCOPE}${name}`);
}
