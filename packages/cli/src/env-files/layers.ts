import type { Address, Annotation, FlatSource, Source } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { UsageError } from '../exit.js';
import { opened, type ReadFile, readOnce, readSources, requireFile } from '../read-source.js';

/** A variable of a file, with all that is lost when it is put in the environment. */
export interface Entry extends Annotation {
  readonly value: unknown;
  readonly place: Address;
  /** What the files before it have under the same name, the latest first. */
  readonly replaced: Entry[];
}

export type Entries = ReadonlyMap<string, Entry>;

/** The files of `--env-file`. */
export interface Layers {
  /** In the order given, as `dotenv` takes them. */
  readonly from: readonly ReadFile[];
  /** The last file's is first. */
  readonly sources: readonly FlatSource[];
}

/** Reads the files, and refuses one that is absent or is not text. */
export function readLayers(files: readonly string[], escapes: boolean | undefined): Layers {
  for (const file of files) requireFile(file);
  const from = files.map(readOnce);
  const { sources, issues } = readSources(dotenv(from, { escapes }));
  if (issues[0]) throw new UsageError(issues[0].message);
  return { from, sources: sources as readonly FlatSource[] };
}

/** Each name with its value in the first source that has it, even if that is empty. */
export function entriesOf(sources: readonly Source[]): Entries {
  const entries = new Map<string, Entry>();
  for (const source of sources as readonly FlatSource[]) {
    for (const key of namesIn(source)) {
      const place = { provider: 'env', key, file: source.file, line: source.locate?.(key)?.line };
      const entry = { ...opened(source.get(key)), place, replaced: [] };
      if (entries.has(key)) entries.get(key)?.replaced.push(entry);
      else entries.set(key, entry);
    }
  }
  return entries;
}

export const namesIn = (source: FlatSource): string[] => [...(source.keys?.() ?? [])];
