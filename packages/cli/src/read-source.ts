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

/** Reads a file with no schema. A manager supplies the context that the provider needs. */
export function readSource(provider: ValueProvider): Reading {
  let source: Source | undefined;
  const { issues, warnings } = createManager()
    .addValueProviders({
      name: provider.name,
      read(context) {
        [source] = [provider.read(context) as Source | Source[]].flat();
        return [];
      },
    })
    .explain({});
  return { source, issues, warnings };
}

/** Parts a source's value from its annotation. */
export const opened = (found: unknown): Annotation & { readonly value: unknown } =>
  isAnnotated(found) ? { ...found.annotation, value: found.value } : { value: found };
