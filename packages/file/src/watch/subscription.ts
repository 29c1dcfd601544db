import type { FSWatcher } from 'node:fs';
import { node } from '../disk/node.js';
import { SETTLE_MS, type Stillness } from './stillness.js';
import {
  ABSENT,
  type Directory,
  directoryAt,
  isDirectory,
  type Look,
  type Looker,
  lookNow,
  looksHinderWriters,
  STREAM,
  stateOf,
  surroundingsOf,
} from './survey.js';

/** A file that never stands still is reported after this many tries all the same. */
const MAX_SETTLES = 20;
/** Catches what gives no event: network mounts, and links swapped further up the path. */
const POLL_MS = 1000;
/** A file that is left to its events is still looked at after this many checks, since a hard link gives none. */
const MAX_SPARED = 60;

export interface Listener {
  onChange(): void;
  onError(error: unknown): void;
}

interface Followed {
  state: string;
  directories: readonly Directory[];
  /** The state is from the last check, and so at least one wait old. */
  wasChecked: boolean;
  /** What events call the path. */
  names: readonly string[];
  /** How many more checks may leave it unopened. */
  spared: number;
}

/** Tells one listener of each save, once it is over. */
export class Subscription {
  readonly #paths = new Map<string, Followed>();
  /** By the directory's identity. */
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #poll = setInterval(() => this.#schedule(), POLL_MS);
  /** The paths that events have named. Two writes within one tick of the file system's clock leave the same state. */
  #named = new Set<string>();
  #phase: 'idle' | 'waiting' | 'checking' | 'stopped' = 'idle';
  #isWantedAgain = false;
  #timer: NodeJS.Timeout | undefined;
  #settles = 0;

  constructor(
    private readonly listener: Listener,
    private readonly looker: Looker,
    private readonly stillness: Stillness,
  ) {}

  add(path: string): void {
    if (this.#paths.has(path)) return;
    const { directories, names } = lookNow(surroundingsOf(path));
    for (const directory of directories) this.#arm(directory);
    const state = lookNow(stateOf(path));
    this.#paths.set(path, { directories, names, state, wasChecked: false, spared: MAX_SPARED });
    this.#share(path, state, 0);
  }

  remove(path: string): void {
    this.#paths.delete(path);
  }

  stop(): void {
    this.#phase = 'stopped';
    clearInterval(this.#poll);
    clearTimeout(this.#timer);
    this.#paths.clear();
    this.#disarmUnused();
  }

  #arm(directory: Directory): void {
    if (this.#watchers.has(directory.identity)) return;
    try {
      const watcher = node.fs.watch(directory.path, (_, name) => this.#hear(directory, name));
      watcher.on('error', () => this.#disarm(directory.identity));
      this.#watchers.set(directory.identity, watcher);
    } catch {
      // Where a directory cannot be watched, the poll still sees its files change.
    }
  }

  #disarm(identity: string): void {
    this.#watchers.get(identity)?.close();
    this.#watchers.delete(identity);
  }

  #disarmUnused(): void {
    const directories = [...this.#paths.values()].flatMap((followed) => followed.directories);
    const inUse = new Set(directories.map(({ identity }) => identity));
    for (const identity of this.#watchers.keys()) if (!inUse.has(identity)) this.#disarm(identity);
  }

  #hear({ path, identity }: Directory, name: string | null): void {
    // The directory itself may be gone, and its watcher deaf, though a new one can have the same identity.
    if (name === node.path.basename(path)) this.#disarm(identity);
    if (name) this.#named.add(node.path.join(path, name));
    // An event has no name when the system has lost some.
    const heard = node.path.join(path, name ?? '').toLowerCase();
    for (const followed of this.#paths.values()) {
      const isAbout = (each: string): boolean => each === path || each.toLowerCase() === heard;
      if (!name || followed.names.some(isAbout)) followed.spared = 0;
    }
    this.#schedule();
  }

  #schedule(): void {
    if (this.#phase === 'checking') this.#isWantedAgain = true;
    if (this.#phase !== 'idle') return;
    this.#phase = 'waiting';
    this.#timer = setTimeout(() => this.#check().catch(this.listener.onError), SETTLE_MS);
  }

  async #check(): Promise<void> {
    this.#phase = 'checking';
    this.#isWantedAgain = false;
    const named = this.#named;
    this.#named = new Set();
    let moved = false;
    for (const [path, followed] of [...this.#paths]) moved = (await this.#hasMoved(path, followed, named)) || moved;
    if (this.#phase !== 'checking') return;
    this.#phase = 'idle';
    this.#disarmUnused();

    const isSaving = moved && ++this.#settles < MAX_SETTLES;
    if (isSaving || this.#isWantedAgain) this.#schedule();
    if (isSaving || this.#settles === 0) return;
    this.#settles = 0;
    this.listener.onChange();
  }

  async #hasMoved(path: string, followed: Followed, named: ReadonlySet<string>): Promise<boolean> {
    const isHeard = looksHinderWriters() && this.#isHeard(followed);
    const look = <Result>(steps: Look<Result>) => (isHeard ? lookNow(steps) : this.looker.look(steps));
    if (isHeard && followed.spared-- > 0 && isInPlace(path, followed)) return false;
    followed.spared = MAX_SPARED;

    const { directories, names } = await look(surroundingsOf(path));
    if (this.#paths.get(path) !== followed) return false;
    Object.assign(followed, { directories, names });
    for (const directory of directories) this.#arm(directory);

    const state = await look(stateOf(path));
    const isNamed = state !== STREAM && names.some((name) => named.has(name) || this.#named.has(name));
    const hasMoved = state !== followed.state || isNamed;
    if (this.#paths.has(path)) this.#share(path, state, !hasMoved && followed.wasChecked ? 1 : 0);
    Object.assign(followed, { state, wasChecked: true });
    if (hasMoved) followed.spared = 0;
    return hasMoved;
  }

  /** Whether a change would give an event: the path is no link, and lies in a watched directory of a local disk. */
  #isHeard({ state, names: [link = '', target = ''], directories }: Followed): boolean {
    const isPlain = state !== ABSENT && link.toLowerCase() === target.toLowerCase() && !target.startsWith('\\\\');
    return isPlain && directories.every(({ identity }) => this.#watchers.has(identity));
  }

  /** So that the reload that follows need not wait again. It judges a directory by other means. */
  #share(path: string, state: string, waits: number): void {
    if (!isDirectory(state)) this.stillness.observe(path, state, waits);
  }
}

/** Whether the path still leads into the directory that is watched. It opens only that directory. */
function isInPlace(path: string, { directories, state }: Followed): boolean {
  const now = lookNow(directoryAt(isDirectory(state) ? path : node.path.dirname(path)));
  // Not by identity: where no birth time is kept, that changes with each new file, such as a writer's temporary one.
  return directories.some((watched) => watched.path === now?.path && watched.inode === now.inode);
}
