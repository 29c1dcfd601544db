import type { Stats } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ReadContext } from '@cfgstack/core';
import { Fault } from './fault.js';
import { fs } from './fs.js';
import { faultOf } from './read.js';
import { readFlag, readVariable, withDashes } from './surroundings.js';
import type { AnyFormat, FileOptions, NamedFile, OneFrom } from './types.js';

/** One thing to read: text, or the first of `paths` that exists. */
export interface Wanted {
  readonly text?: string | Uint8Array;
  readonly paths: readonly string[];
  readonly optional?: boolean;
  /** The flag or variable by which the operator named it. */
  readonly namedBy?: string;
}

const toPath = (location: string | URL): string =>
  typeof location === 'string' && !location.startsWith('file://') ? location : fileURLToPath(location);

export const isNamedFile = (from: OneFrom): from is NamedFile =>
  typeof from === 'object' && !('href' in from) && !('text' in from);

export const formatOf = (path: string, formats: readonly AnyFormat[]): AnyFormat | undefined =>
  formats.find(({ extensions }) => extensions.some((extension) => path.toLowerCase().endsWith(extension)));

function searched(names: readonly string[], { searchPaths }: FileOptions): string[] {
  if (!searchPaths?.length || names.every((name) => isAbsolute(name))) return [...names];
  return searchPaths.flatMap((directory) => names.map((name) => join(toPath(directory), name)));
}

/** What `from` asks for, lowest priority first. Nothing is read from disk yet. */
export function wantedFiles(
  from: readonly OneFrom[] | undefined,
  formats: readonly AnyFormat[],
  options: FileOptions,
  context?: ReadContext,
): Wanted[] {
  if (!from) {
    const names = formats.flatMap((format) => format.defaultFile ?? format.extensions.map((end) => `config${end}`));
    return [{ paths: searched(names, options), optional: options.optional ?? true }];
  }
  const { optional } = options;
  const file = (location: string | URL): Wanted => ({ paths: searched([toPath(location)], options), optional });
  return from.flatMap((one): Wanted | [] => {
    if (!isNamedFile(one)) return typeof one === 'object' && 'text' in one ? { text: one.text, paths: [] } : file(one);
    const flag = one.flag && withDashes(one.flag);
    const byFlag = flag && readFlag(flag, context);
    const byVariable = one.env && readVariable(one.env, context);
    const named = byFlag || byVariable;
    if (named) return { ...file(named), namedBy: byFlag ? flag : one.env };
    return one.default ? file(one.default) : [];
  });
}

function statOf(path: string): Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOTDIR') return undefined;
    throw faultOf(code, path);
  }
}

function filesIn(directory: string, formats: readonly AnyFormat[]): string[] {
  let names: string[];
  try {
    names = fs.readdirSync(directory);
  } catch (error) {
    throw faultOf((error as NodeJS.ErrnoException).code, directory);
  }
  // Editors and Kubernetes keep hidden files beside the real ones.
  const isVisible = (name: string): boolean => name[0] !== '.' || formats.some((each) => each.defaultFile === name);
  const files = names.filter((name) => isVisible(name) && formatOf(name, formats)).sort();
  if (files.length === 0 && formatOf(basename(directory), formats)) throw faultOf('EISDIR', directory);
  return files.map((name) => join(directory, name));
}

/** The files at the first path that exists, or `undefined` when that is forgiven. */
export function findFiles({ paths, optional, namedBy }: Wanted, formats: readonly AnyFormat[]): string[] | undefined {
  for (const path of paths) {
    const stats = statOf(path);
    if (stats) return stats.isDirectory() ? filesIn(path, formats) : [path];
  }
  if (optional) return undefined;
  const others = paths.length > 1 ? `, nor does ${paths.slice(1).join(' or ')}` : '';
  const fix = namedBy ? `correct ${namedBy}` : 'create it, correct the path or set optional: true';
  throw new Fault(`does not exist${others}; ${fix}`, undefined, paths[0]);
}
