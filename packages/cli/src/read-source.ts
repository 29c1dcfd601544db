import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  type Annotation,
  createManager,
  type Explanation,
  type Issue,
  isAnnotated,
  type Source,
  type ValueProvider,
} from '@cfgstack/core';
import { readTextFile } from '@cfgstack/file';
import { UsageError } from './exit.js';

/** One file as its provider reads it. There is no `source` when it has `issues`. */
export interface Reading extends Pick<Explanation, 'warnings'> {
  readonly source: Source | undefined;
  readonly issues: readonly Issue[];
}

/** As `Reading`, for several files. The first source wins. */
interface Readings extends Omit<Reading, 'source'> {
  readonly sources: readonly Source[];
}

/** A file's text under its name, or else its path. */
export type ReadFile = { readonly text: string; readonly file: string } | string;

/** Refuses a path that the user gave, unless there is something to read at it. */
export function requireFile(file: string): void {
  const stats = statSync(resolve(file), { throwIfNoEntry: false });
  if (!stats || !file) throw new UsageError(`${file || '""'} does not exist; correct the path`);
  if (stats.isDirectory()) throw new UsageError(`${file} is a directory; name a file`);
}

/** A file as `from`. It is read here and once, since it may be a pipe. If that fails, the provider will tell why. */
export function readOnce(file: string): ReadFile {
  try {
    return { text: readTextFile(file), file };
  } catch {
    return file;
  }
}

/** Reads a file with no schema. */
export function readSource(provider: ValueProvider): Reading {
  const { sources, issues, warnings } = readSources(provider);
  return { source: sources[0], issues, warnings };
}

/** Reads files with no schema. A manager supplies the context that the provider needs. */
export function readSources(provider: ValueProvider): Readings {
  let sources: readonly Source[] = [];
  const { issues, warnings } = createManager()
    .addValueProviders({
      name: provider.name,
      read(context) {
        sources = [provider.read(context) as Source | Source[]].flat();
        return [];
      },
    })
    .explain({});
  return { sources, issues, warnings };
}

/** Parts a source's value from its annotation. */
export const opened = (found: unknown): Annotation & { readonly value: unknown } =>
  isAnnotated(found) ? { ...found.annotation, value: found.value } : { value: found };
