import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Manifest, readManifest } from './manifest.js';

export const REPOSITORY = fileURLToPath(new URL('../../..', import.meta.url));

export const SCOPE = '@cfgstack/';

/** The short name of each package. Git leaves the folder of a removed package behind, with its ignored files. */
export const PACKAGES: readonly string[] = readdirSync(join(REPOSITORY, 'packages')).filter((name) =>
  existsSync(join(REPOSITORY, 'packages', name, 'package.json')),
);

export function manifestOf(name: string): Manifest {
  return readManifest(join(REPOSITORY, 'packages', name));
}

/** The short names of our packages in a list of dependencies. */
export function oursAmong(dependencies: Record<string, string> = {}): string[] {
  return PACKAGES.filter((name) => SCOPE + name in dependencies);
}

/** These packages, and all of ours that they cannot run without. Each comes after those that it needs. */
export function withNeeds(names: readonly string[]): string[] {
  return [...new Set(names.flatMap((name) => [...withNeeds(needsOf(name)), name]))];
}

function needsOf(name: string): string[] {
  const { dependencies, peerDependencies, peerDependenciesMeta } = manifestOf(name);
  const peers = oursAmong(peerDependencies).filter((peer) => !peerDependenciesMeta?.[SCOPE + peer]?.optional);
  return [...peers, ...oursAmong(dependencies)];
}
