import type { Stats } from 'node:fs';
import { hasExtension } from '../choose/format.js';
import type { Wanted } from '../choose/wanted.js';
import { Fault } from '../fault.js';
import type { AnyFormat, FileAccess } from '../types.js';
import { node } from './node.js';
import { faultOf } from './read.js';

export interface FoundFile {
  /** As the user would name it. */
  readonly file: string;
  readonly readAt: string;
}

/** The files at the first path that exists, or `undefined` when their absence is forgiven. */
export function findFiles(wanted: Wanted, formats: readonly AnyFormat[], access: FileAccess): FoundFile[] | undefined {
  const { paths, optional, namedBy, skipsDirectories } = wanted;
  for (const file of paths) {
    const readAt = access.follow(file);
    const stats = statOf({ file, readAt });
    if (!stats) continue;
    if (!stats.isDirectory()) return [{ file, readAt }];
    if (!(optional && skipsDirectories)) return filesIn(file, formats, access);
  }
  if (optional) return undefined;
  const others = paths.length > 1 ? `, nor does ${paths.slice(1).join(' or ')}` : '';
  const fix = namedBy ? `correct ${namedBy}` : 'create it, correct the path or set optional: true';
  throw new Fault(`does not exist${others}; ${fix}`, undefined, paths[0]);
}

function statOf({ file, readAt }: FoundFile): Stats | undefined {
  const { fs } = node;
  try {
    return fs.statSync(readAt, { throwIfNoEntry: false });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOTDIR') return undefined;
    throw faultOf(code, file);
  }
}

function filesIn(directory: string, formats: readonly AnyFormat[], access: FileAccess): FoundFile[] {
  const { basename, join } = node.path;
  let names: string[];
  try {
    names = access.list(directory);
  } catch (error) {
    throw faultOf((error as NodeJS.ErrnoException).code, directory);
  }
  // Editors and Kubernetes keep hidden files beside the real ones.
  const isVisible = (name: string): boolean => name[0] !== '.' || formats.some((each) => each.defaultFile === name);
  const hasFormat = (name: string): boolean => formats.some((format) => hasExtension(name, format));
  const files = names.filter((name) => isVisible(name) && hasFormat(name)).sort();
  if (files.length === 0 && hasFormat(basename(directory))) throw faultOf('EISDIR', directory);
  return files.map((name) => join(directory, name)).map((file) => ({ file, readAt: access.follow(file) }));
}
