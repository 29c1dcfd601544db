import type { FSWatcher } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fs } from './fs.js';

/** A save is over when the files have stood still for this long. */
const SETTLE_MS = 50;
/** A file that never stands still is reported after this many tries all the same. */
const MAX_SETTLES = 20;
/** Catches what gives no event: network mounts, and links swapped further up the path. */
const POLL_MS = 1000;

/** Watches the files and directories that a provider reads. */
export interface FileWatcher {
  /** Adds a path, which need not exist. Call it before reading the path, so that no change falls in between. */
  follow(path: string): void;
  /** Serves as a provider's `watch`: one save gives one call. */
  watch(onChange: () => void, onError: (error: unknown) => void): () => void;
}

function orElse<T>(step: () => T, fallback: T): T {
  try {
    return step();
  } catch {
    return fallback;
  }
}

/** A pipe or a device gives its text once, so reading it again would lose its values. */
const STREAM = 'stream';

/** A directory's state takes in its entries', since writing to a file leaves its directory as it was. */
const stateOf = (path: string, withEntries = true): string =>
  orElse(() => {
    const stats = fs.statSync(path);
    if (stats.isFile()) return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    if (!stats.isDirectory()) return STREAM;
    const entries = withEntries ? orElse(() => fs.readdirSync(path), []) : [];
    return [stats.ino, stats.mode, ...entries.map((name) => `${name} ${stateOf(join(path, name), false)}`)].join('/');
  }, 'absent');

const targetOf = (path: string): string => orElse(() => fs.realpathSync(path), path);

const identityOf = (directory: string): string | undefined =>
  orElse(() => {
    const stats = fs.statSync(directory);
    return stats.isDirectory() ? `${stats.ino} ${stats.birthtimeMs} ${directory}` : undefined;
  }, undefined);

/** Files are replaced by renaming, so it is their directories that are watched: the link's, and its target's. */
function directoriesOf(path: string): string[] {
  let parent = dirname(path);
  while (!identityOf(parent) && parent !== dirname(parent)) parent = dirname(parent);
  return [path, parent, dirname(targetOf(path))];
}

class Subscription {
  readonly #states = new Map<string, string>();
  /** By the directory's identity, so that one that was replaced is watched anew. */
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #poll = setInterval(() => this.#schedule(), POLL_MS);
  #timer: NodeJS.Timeout | undefined;
  /** The paths that events have named. Two writes within one tick of the file system's clock leave the same state. */
  readonly #named = new Set<string>();
  #settles = 0;

  constructor(
    private readonly onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  add(path: string): void {
    this.#arm(path, new Set());
    this.#states.set(path, stateOf(path));
  }

  stop(): void {
    clearInterval(this.#poll);
    clearTimeout(this.#timer);
    for (const watcher of this.#watchers.values()) watcher.close();
    this.#watchers.clear();
  }

  #arm(path: string, inUse: Set<string>): void {
    for (const directory of directoriesOf(path)) {
      const identity = identityOf(directory);
      if (!identity) continue;
      inUse.add(identity);
      if (this.#watchers.has(identity)) continue;
      // Where a directory cannot be watched, the poll still sees its files change.
      const watcher = orElse(() => fs.watch(directory, (_, name) => this.#hear(directory, identity, name)), undefined);
      watcher?.on('error', () => this.#disarm(identity));
      if (watcher) this.#watchers.set(identity, watcher);
    }
  }

  #disarm(identity: string): void {
    this.#watchers.get(identity)?.close();
    this.#watchers.delete(identity);
  }

  #hear(directory: string, identity: string, name: string | null): void {
    // The directory itself may be gone, and its watcher deaf, though a new one can have the same identity.
    if (name === basename(directory)) this.#disarm(identity);
    if (name) this.#named.add(join(directory, name));
    this.#schedule();
  }

  #schedule(): void {
    this.#timer ??= setTimeout(() => this.#check(), SETTLE_MS);
  }

  #check(): void {
    this.#timer = undefined;
    let moved = false;
    const inUse = new Set<string>();
    for (const [path, before] of this.#states) {
      this.#arm(path, inUse);
      const state = stateOf(path);
      const isNamed = this.#named.has(path) || this.#named.has(targetOf(path));
      moved ||= state !== before || (isNamed && state !== STREAM);
      this.#states.set(path, state);
    }
    this.#named.clear();
    for (const identity of this.#watchers.keys()) if (!inUse.has(identity)) this.#disarm(identity);

    if (moved && ++this.#settles < MAX_SETTLES) this.#schedule();
    else if (this.#settles > 0) {
      this.#settles = 0;
      try {
        this.onChange();
      } catch (error) {
        this.onError(error);
      }
    }
  }
}

export function createFileWatcher(): FileWatcher {
  const paths = new Set<string>();
  const subscriptions = new Set<Subscription>();
  return {
    follow(path) {
      const absolute = resolve(path);
      if (paths.has(absolute)) return;
      paths.add(absolute);
      for (const subscription of subscriptions) subscription.add(absolute);
    },
    watch(onChange, onError) {
      const subscription = new Subscription(onChange, onError);
      for (const path of paths) subscription.add(path);
      subscriptions.add(subscription);
      return () => {
        subscriptions.delete(subscription);
        subscription.stop();
      };
    },
  };
}
