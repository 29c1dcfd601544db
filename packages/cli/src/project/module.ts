import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { ConfigError, type Manager, type Schema } from '@cfgstack/core';
import { createJiti } from 'jiti';
import { messageOf, UsageError } from '../exit.js';
import { requireFile } from '../read-source.js';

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

/** The module loads its configuration while it is imported, and that failed. */
export class FailedAtImport extends UsageError {
  constructor(
    readonly file: string,
    readonly failure: ConfigError,
  ) {
    super(`${file} calls load() when it is imported, and that failed; move the call elsewhere\n${failure.message}`);
  }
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

/** The first place in the user's own code that a stack names. */
function placeOf(error: unknown): string {
  const frames = `${(error as Error | undefined)?.stack}`.split('\n').filter((line) => /^\s+at .*:\d+\)?$/.test(line));
  const frame = frames.find((line) => !/node_modules|[( ]node:/.test(line));
  return frame ? `\n${frame}` : '';
}

async function importModule(file: string): Promise<Record<string, unknown>> {
  const path = resolve(file);
  try {
    // With no cache, a read-only checkout works and no copy of the user's code is left behind.
    return Object(await createJiti(path, { fsCache: false, interopDefault: false, tsconfigPaths: true }).import(path));
  } catch (error) {
    if (error instanceof ConfigError) throw new FailedAtImport(file, error);
    throw new UsageError(`cannot import ${file}: ${messageOf(error)}${placeOf(error)}`);
  }
}

/** Imports the user's TypeScript, ESM or CommonJS module. */
export async function loadProject(options: ModuleOptions): Promise<Project> {
  const file = options.config ?? options.module ?? findModule();
  requireFile(file);
  const exported = await importModule(file);
  // CommonJS that was compiled from a default export has it one level further in.
  const holders = [exported, Object(exported.default), Object(Object(exported.default).default)];
  const [schema, manager] = ['schema', 'manager'].map((name) => holders.find((holder) => holder[name])?.[name]);

  const lacking = [schema ? [] : 'schema', manager ? [] : 'manager'].flat();
  if (lacking[0]) {
    throw new UsageError(
      `${file} does not export ${lacking.join(' or ')}; add "export const ${lacking[0]} = ...", or name another module with --config FILE`,
    );
  }
  if (typeof manager.explainAsync !== 'function') {
    throw new UsageError(`the manager that ${file} exports is not a manager; export the result of createManager()`);
  }
  return { file, schema, manager };
}
