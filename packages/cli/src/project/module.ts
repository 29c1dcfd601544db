import { existsSync } from 'node:fs';
import type { Manager, Schema } from '@cfgstack/core';
import { UsageError } from '../exit.js';
import { requireFile } from '../read-source.js';
import { importModule } from './import.js';

export interface ModuleOptions {
  readonly config?: string;
  readonly module?: string;
}

/** What the user's module exports. */
export interface Project {
  readonly file: string;
  readonly schema: Schema;
  readonly manager: Manager;
}

const PLACES = ['cfgstack.config', 'src/config', 'src/config/index', 'config'];
const EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'];

function findModule(): string {
  const found = PLACES.flatMap((place) => EXTENSIONS.map((end) => place + end)).find((file) => existsSync(file));
  if (found) return found;
  throw new UsageError(
    `found no module that exports schema and manager; name it with --config FILE\n` +
      `Looked for ${PLACES.join(', ')} with ${EXTENSIONS.join(', ')}`,
  );
}

/** Imports the module that exports `schema` and `manager`. */
export async function loadProject(options: ModuleOptions): Promise<Project> {
  const file = options.config ?? options.module ?? findModule();
  requireFile(file);
  const exported = await importModule(file);

  const lacking = ['schema', 'manager'].filter((name) => !exported(name));
  if (lacking.length > 0) {
    throw new UsageError(
      `${file} does not export ${lacking.join(' or ')}; add "export const ${lacking[0]} = ...", or name another module with --config FILE`,
    );
  }
  const manager = exported('manager') as Manager;
  if (typeof manager.explainAsync !== 'function') {
    throw new UsageError(`the manager that ${file} exports is not a manager; export the result of createManager()`);
  }
  return { file, schema: exported('schema') as Schema, manager };
}
