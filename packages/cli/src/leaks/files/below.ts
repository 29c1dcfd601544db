import { readdirSync, statSync } from 'node:fs';
import { normalize, sep } from 'node:path';
import { chunksOf, type File, unreadable } from './file.js';

/** Every file at or below these paths, each once. Links are followed, as a web server or `cp -L` would. */
export function* filesBelow(paths: readonly string[]): Generator<File> {
  const seen = new Set<string>();
  // As bytes, since a name need not be UTF-8.
  for (const path of paths) yield* filesAt(Buffer.from(path), seen, true);
}

function* filesAt(path: Buffer, seen: Set<string>, isGiven: boolean): Generator<File> {
  const name = path.length > 0 ? normalize(`${path}`).replaceAll(sep, '/') : '""';
  let entries: Buffer[] = [];
  try {
    const stats = statSync(path, { bigint: true });
    // A link may lead back to a folder, but each name of a file is a copy that ships. Some file systems number nothing.
    const isNumbered = stats.isDirectory() && stats.ino !== 0n;
    const identity = isNumbered ? `${stats.dev} ${stats.ino}` : normalize(path.toString('latin1'));
    if (seen.has(identity)) return;
    seen.add(identity);
    if (stats.isDirectory()) entries = readdirSync(path, { encoding: 'buffer' }).sort(Buffer.compare);
    // A socket or pipe in a folder stores nothing, and to read it could wait for ever.
    else if (stats.isFile() || isGiven) yield { name, read: () => chunksOf(path) };
  } catch (error) {
    yield unreadable(name, error);
  }
  for (const entry of entries) yield* filesAt(Buffer.concat([path, Buffer.from(sep), entry]), seen, false);
}
