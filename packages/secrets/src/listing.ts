import { readdirSync, readlinkSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

/** Kubernetes links each file through this link, and swaps it to publish them all at once. */
const DATA_LINK = '..data';

export interface Entry {
  readonly name: string;
  /** Where to read it. */
  readonly path: string;
}

function versionOf(directory: string): Entry[] {
  const version = realpathSync(join(directory, DATA_LINK));
  return readdirSync(version).map((name) => ({ name, path: join(version, name) }));
}

/**
 * The entries of a directory. Those of a Kubernetes volume all come from one version,
 * so that a swap during the load cannot pair a new user with an old password.
 */
export function listDirectory(directory: string): Entry[] {
  const found = readdirSync(directory, { withFileTypes: true });
  const isVolume = found.some(({ name }) => name === DATA_LINK);
  const own = found
    .map((entry) => ({ name: entry.name, path: join(directory, entry.name), isLink: entry.isSymbolicLink() }))
    .filter(({ name }) => !name.startsWith('..'))
    .filter(({ path, isLink }) => !(isVolume && isLink && readlinkSync(path).startsWith(DATA_LINK)));
  // A file that is mounted over one of the volume's is the one that a reader would get.
  const versioned = isVolume ? versionOf(directory).filter(({ name }) => !own.some((each) => each.name === name)) : [];
  return [...own, ...versioned];
}
