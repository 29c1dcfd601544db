import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Manager, Schema } from '@cfgstack/core';
import type { MiniManager } from '@cfgstack/core/mini';
import { UsageError } from '../exit.js';
import { requireFile } from '../read-source.js';
import { importModule } from './import.js';

export interface ModuleOptions {
  readonly config?: string;
  /** `false` under `run --no-module`. */
  readonly module?: string | false;
}

/** What the user's module exports. */
export interface Project {
  readonly file: string;
  readonly schema: Schema;
  readonly manager: Manager;
}

/** There is no module, or the file in its place is one of another kind. */
export class NotAModule extends UsageError {}

const PLACES = ['cfgstack.config', 'src/config', 'src/config/index', 'config'];
const EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'];

/** The module that the options name, or else the first in the usual places. */
export function findModule({ config, module }: ModuleOptions): string | undefined {
  if (module === false) return undefined;
  const usual = PLACES.flatMap((place) => EXTENSIONS.map((end) => place + end));
  return config ?? module ?? usual.find((file) => existsSync(file));
}

/** A `cfgstack.config` in a folder around the working directory. */
export function findModuleAbove(folder = '..'): string | undefined {
  const found = EXTENSIONS.map((end) => join(folder, `cfgstack.config${end}`)).find((file) => existsSync(file));
  const next = join(folder, '..');
  return found ?? (resolve(next) === resolve(folder) ? undefined : findModuleAbove(next));
}

/** As `findModule`, for a command that cannot do without one. */
export function moduleFile(options: ModuleOptions): string {
  const found = findModule(options);
  if (found !== undefined) return found;
  throw new NotAModule(
    `found no module that exports schema and manager; name it with --config FILE\n` +
      `Looked for ${PLACES.join(', ')} with ${EXTENSIONS.join(', ')}`,
  );
}

/** Imports the module that exports `schema` and `manager`. */
export async function loadProject(options: ModuleOptions): Promise<Project> {
  const file = moduleFile(options);
  requireFile(file);
  const exported = await importModule(file);

  const lacking = ['schema', 'manager'].filter((name) => !exported(name));
  if (lacking.length > 0) {
    throw new NotAModule(
      `${file} does not export ${lacking.join(' or ')}; add "export const ${lacking[0]} = ...", or name another module with --config FILE`,
    );
  }
  const schema = exported('schema') as Schema;
  const manager = exported('manager') as Manager | MiniManager;
  if ('explainAsync' in Object(manager)) return { file, schema, manager: manager as Manager };
  if (!('settings' in Object(manager) && 'load' in manager)) {
    const remedy =
      typeof manager === 'function'
        ? 'give that function another name, and export what it returns as manager'
        : 'export the result of createManager()';
    throw new UsageError(`the manager that ${file} exports is not a manager; ${remedy}`);
  }
  const { fullManagerFor } = await import('./tiny-core.js');
  return { file, schema, manager: fullManagerFor(manager as MiniManager, schema) };
}
