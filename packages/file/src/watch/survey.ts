import type { Stats } from 'node:fs';
import { node } from '../disk/node.js';

/**
 * A look at the file system. `lookNow` runs it at once, where no change may slip in before the next statement, and
 * a `Looker` runs it off the main thread, where a stalled mount must not stop the program.
 */
export type Look<Result> = Generator<Call, Result, unknown>;

interface Call {
  now(): unknown;
  later(): Promise<unknown>;
}

/** A pipe or a device gives its text once, so reading it again would lose its values. */
export const STREAM = 'stream';
export const ABSENT = 'absent';
const EMPTY = 'empty';
const DIRECTORY = 'directory';

/**
 * Windows opens a file even to tell its size or real path, and meanwhile refuses a rename over it with EPERM.
 * So there a file is looked at seldom, and on the main thread, where no write of this program can fall in between.
 */
export function looksHinderWriters(): boolean {
  return node.path.sep === '\\';
}

export interface Directory {
  /** Its real path. A watch on a short name, such as `RUNNER~1`, can abort the process on Windows. */
  readonly path: string;
  readonly inode: number;
  /** Differs for a directory that was replaced, which must be watched anew. */
  readonly identity: string;
}

export interface Surroundings {
  /** Files are replaced by renaming, so it is their directories that are watched: the link's, and its target's. */
  readonly directories: readonly Directory[];
  /** What events in those directories call the path. */
  readonly names: readonly string[];
}

export function lookNow<Result>(look: Look<Result>): Result {
  let step = look.next();
  while (!step.done) step = look.next(answerNow(step.value));
  return step.value;
}

function answerNow(call: Call): unknown {
  try {
    return call.now();
  } catch {
    return undefined;
  }
}

/** Runs one look at a time, so that a stalled mount holds one of Node's few threads and not all of them. */
export class Looker {
  #queue: Promise<unknown> = Promise.resolve();

  look<Result>(look: Look<Result>): Promise<Result> {
    const result = this.#queue.then(async () => {
      let step = look.next();
      while (!step.done) step = look.next(await step.value.later().catch(() => undefined));
      return step.value;
    });
    this.#queue = result.catch(() => undefined);
    return result;
  }
}

/** Text that changes when what a reader gets from the path does: a file's content, or a directory's names. */
export function* contentOf(path: string): Look<string> {
  const stats = yield* stat(path);
  if (!stats?.isDirectory()) return stateFrom(stats);
  return [DIRECTORY, ...(yield* readDirectory(path)).filter((name) => name[0] !== '.')].join('/');
}

/** As `contentOf`, but a directory's takes in its entries', since writing to a file leaves its directory as it was. */
export function* stateOf(path: string): Look<string> {
  const stats = yield* stat(path);
  const states = [stateFrom(stats)];
  for (const name of stats?.isDirectory() ? yield* readDirectory(path) : []) {
    states.push(`${name} ${stateFrom(yield* stat(node.path.join(path, name)))}`);
  }
  return states.join('/');
}

export function isEmptyFile(state: string): boolean {
  return state.startsWith(EMPTY);
}

export function isDirectory(state: string): boolean {
  return state.startsWith(DIRECTORY);
}

export function* surroundingsOf(path: string): Look<Surroundings> {
  const { basename, dirname, join } = node.path;
  const target = (yield* realPath(path)) ?? path;
  const parent = yield* directoryAt(dirname(path));
  const link = parent ? join(parent.path, basename(path)) : path;
  const directories = [
    yield* directoryAt(path),
    parent ?? (yield* nearestDirectoryAbove(path)),
    target === link ? undefined : yield* directoryAt(dirname(target)),
  ];
  return { directories: directories.filter((directory) => directory !== undefined), names: [link, target] };
}

function stateFrom(stats: Stats | undefined): string {
  if (!stats) return ABSENT;
  if (stats.isFile()) return `${stats.size || EMPTY} ${stats.ino} ${stats.mtimeMs} ${stats.ctimeMs}`;
  return stats.isDirectory() ? `${DIRECTORY} ${stats.ino} ${stats.mode}` : STREAM;
}

function* nearestDirectoryAbove(path: string): Look<Directory | undefined> {
  const parent = node.path.dirname(path);
  return parent === path ? undefined : ((yield* directoryAt(parent)) ?? (yield* nearestDirectoryAbove(parent)));
}

export function* directoryAt(path: string): Look<Directory | undefined> {
  const stats = yield* stat(path);
  if (!stats?.isDirectory()) return undefined;
  const real = (yield* realPath(path)) ?? path;
  return { path: real, inode: stats.ino, identity: `${stats.ino} ${stats.birthtimeMs} ${real}` };
}

function* stat(path: string): Look<Stats | undefined> {
  const now = (): unknown => node.fs.statSync(path, { throwIfNoEntry: false });
  return (yield { now, later: () => node.fs.promises.stat(path) }) as Stats | undefined;
}

function* realPath(path: string): Look<string | undefined> {
  // The promise's `realpath` is the native one too.
  const now = (): unknown => node.fs.realpathSync.native(path);
  return (yield { now, later: () => node.fs.promises.realpath(path) }) as string | undefined;
}

function* readDirectory(path: string): Look<string[]> {
  const names = yield { now: () => node.fs.readdirSync(path), later: () => node.fs.promises.readdir(path) };
  return (names as string[] | undefined) ?? [];
}
