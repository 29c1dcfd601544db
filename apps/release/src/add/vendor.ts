import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import spawn from 'cross-spawn';
import { readManifest, writeManifest } from '../manifest.js';
import { pack, unpack } from '../pack.js';
import { oursAmong, SCOPE } from '../packages.js';
import { run } from '../run.js';

const COPY = /^cfgstack-.+-[0-9a-f]{8}\.tgz$/;

/** Gives each package's tarball, by its short name, in a form that needs no registry to have our packages. */
export function packForVendoring(names: readonly string[], scratch: string): Map<string, string> {
  const packed = pack(scratch, names);
  const folders = [...packed].map(([name, tarball]) => unpack(tarball, join(scratch, name)));
  for (const folder of folders) makePeers(folder);
  // This replaces each tarball, and gives the same bytes for the same files.
  run(scratch, 'npm', ['pack', ...folders]);
  return new Map([...packed].map(([name, tarball]) => [name, nameByContent(tarball)]));
}

/** Gives the path of each copy, by its short name. */
export function copyInto(vendor: string, tarballs: Map<string, string>): Map<string, string> {
  mkdirSync(vendor, { recursive: true });
  writeFileSync(join(vendor, '.gitignore'), '# Many projects ignore tarballs, but an install needs these.\n!*.tgz\n');
  return new Map(
    [...tarballs].map(([name, tarball]) => {
      const copy = join(vendor, basename(tarball));
      copyFileSync(tarball, copy);
      return [name, copy];
    }),
  );
}

export function removeUnused(vendor: string, tarballs: Map<string, string>): void {
  const used = [...tarballs.values()].map((tarball) => basename(tarball));
  for (const file of readdirSync(vendor)) if (COPY.test(file) && !used.includes(file)) rmSync(join(vendor, file));
}

export function isIgnored(vendor: string): boolean {
  return spawn.sync('git', ['check-ignore', '--quiet', ...readdirSync(vendor).slice(-1)], { cwd: vendor }).status === 0;
}

/** pnpm and Yarn look in the registry for a dependency, but they take a peer from the project, which lists them all. */
function makePeers(folder: string): void {
  const manifest = readManifest(folder);
  const { dependencies = {} } = manifest;
  for (const name of oursAmong(dependencies)) {
    manifest.peerDependencies = { ...manifest.peerDependencies, [SCOPE + name]: `${dependencies[SCOPE + name]}` };
    delete dependencies[SCOPE + name];
  }
  writeManifest(folder, manifest);
}

/** Two builds can have one version. Under one name, lock files and caches would keep the older build. */
function nameByContent(tarball: string): string {
  const digest = createHash('sha256').update(readFileSync(tarball)).digest('hex').slice(0, 8);
  const renamed = tarball.replace(/\.tgz$/, `-${digest}.tgz`);
  renameSync(tarball, renamed);
  return renamed;
}
