import { node } from './node.js';

/** Kubernetes links each file of a volume through this link, and swaps it to publish them all at once. */
const DATA_LINK = '..data';

/** A real path inside one version of a volume, such as `/etc/app/..2024_05_01/a.yaml`: the volume, and the version. */
const IN_VERSION = /^(.*?[\\/])(\.\.[^\\/]+)/;

/** The Kubernetes volumes that one reading has met, each with the version that it saw. */
export class Volumes {
  readonly #versions = new Map<string, string>();

  /**
   * Where an absolute path is in the current version of its volume, or `undefined` outside any volume.
   * The links beside `..data` follow a swap a moment late, so a new file has none yet and an old one's dangles.
   */
  pin(path: string): string | undefined {
    const real = realPathOf(path);
    if (real) return this.#pinExisting(path, real);
    const { basename, dirname, join } = node.path;
    const parent = dirname(path);
    const directory = parent === path ? undefined : (this.pin(parent) ?? this.#enter(parent));
    return directory && join(directory, basename(path));
  }

  /** The names in a directory. Those of a volume are its current version's, and what is mounted beside them. */
  list(directory: string): string[] {
    const { fs, path } = node;
    const entries = fs.readdirSync(this.pin(directory) ?? directory, { withFileTypes: true });
    const version = entries.some(({ name }) => name === DATA_LINK) && this.#enter(directory);
    if (!version) return entries.map(({ name }) => name);
    const mounted = entries
      .filter(({ name }) => !name.startsWith('..'))
      .filter((entry) => !(entry.isSymbolicLink() && leadsIntoVolume(path.join(directory, entry.name))))
      .map(({ name }) => name);
    return [...new Set([...mounted, ...fs.readdirSync(version)])];
  }

  get isEmpty(): boolean {
    return this.#versions.size === 0;
  }

  /** Whether a volume has been swapped since it was first met. */
  haveMoved(): boolean {
    return [...this.#versions].some(([volume, version]) => currentVersionOf(volume) !== version);
  }

  #pinExisting(path: string, real: string): string | undefined {
    const [, volume, name] = IN_VERSION.exec(real) ?? [];
    if (!volume || !name || !this.#enter(volume)) return undefined;
    // A swap between those two steps is not noticed later, so the path is resolved again.
    return realPathOf(path) ?? node.path.join(volume, DATA_LINK, real.slice(volume.length + name.length));
  }

  /** The directory of the current version, if `volume` is one. */
  #enter(volume: string): string | undefined {
    const version = currentVersionOf(volume);
    if (version && !this.#versions.has(volume)) this.#versions.set(volume, version);
    return version;
  }
}

function currentVersionOf(volume: string): string | undefined {
  const link = node.path.join(volume, DATA_LINK);
  try {
    const isLink = node.fs.lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? node.path.resolve(volume, node.fs.readlinkSync(link)) : undefined;
  } catch {
    return undefined;
  }
}

function realPathOf(path: string): string | undefined {
  try {
    // Optional files are often absent, and asking is much cheaper than an exception.
    return node.fs.existsSync(path) ? node.fs.realpathSync.native(path) : undefined;
  } catch {
    return undefined;
  }
}

function leadsIntoVolume(link: string): boolean {
  try {
    return node.fs.readlinkSync(link).startsWith(DATA_LINK);
  } catch {
    // The kubelet has just removed it.
    return true;
  }
}
