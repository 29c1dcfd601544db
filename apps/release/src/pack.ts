import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from './run.js';

export const REPOSITORY = fileURLToPath(new URL('../../..', import.meta.url));

export const PACKAGES: readonly string[] = readdirSync(join(REPOSITORY, 'packages'));

/** Packs what is built, and gives each package's tarball by its short name. */
export function pack(destination: string): Map<string, string> {
  // `prepack` is there for installs from git. Here it would build core again for every package.
  run(REPOSITORY, 'pnpm', [
    '-r',
    '--filter',
    './packages/*',
    '--config.ignore-scripts=true',
    'pack',
    '--pack-destination',
    destination,
  ]);
  return new Map(
    PACKAGES.map((name) => {
      const { version } = JSON.parse(readFileSync(join(REPOSITORY, 'packages', name, 'package.json'), 'utf8'));
      return [name, join(destination, `cfgstack-${name}-${version}.tgz`)];
    }),
  );
}
