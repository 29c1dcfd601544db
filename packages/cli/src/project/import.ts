import { existsSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConfigError } from '@cfgstack/core';
import { messageOf, UsageError } from '../exit.js';

/** The module loads its configuration while it is imported, and that failed. */
export class FailedAtImport extends UsageError {
  constructor(
    readonly file: string,
    readonly failure: ConfigError,
  ) {
    super(`${file} calls load() when it is imported, and that failed; move the call elsewhere\n${failure.message}`);
  }
}

/** Next.js supplies `server-only` itself, and the package of that name throws anywhere else. */
const SERVER_ONLY = 'server-only';

/** Gives what a module exports under a name, or has under it in its default export. */
export type Exports = (name: string) => unknown;

/** Imports a TypeScript, ESM or CommonJS module of the user's, by its path or else as a package. */
export async function importModule(name: string): Promise<Exports> {
  const isFile = existsSync(name);
  const importer = resolve(isFile ? name : 'cfgstack.config.js');
  try {
    markAsLoaded(SERVER_ONLY, importer);
    const native = importer.endsWith('.mjs') ? await importNatively(importer) : undefined;
    return exportsOf(Object(native ?? (await importWithJiti(isFile ? importer : name, importer))));
  } catch (error) {
    if (error instanceof ConfigError) throw new FailedAtImport(name, error);
    throw new UsageError(`cannot import ${name}: ${messageOf(error)}${placeOf(error)}`);
  }
}

/** jiti would try this first too, but loading it takes a third of a run. It is left what Node cannot import. */
function importNatively(file: string): Promise<unknown> {
  return import(pathToFileURL(file).href).catch((error) => {
    if (error instanceof ConfigError) throw error;
  });
}

async function importWithJiti(name: string, importer: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  // With no cache, a read-only checkout works and no copy of the user's code is left behind.
  const options = { fsCache: false, interopDefault: false, tsconfigPaths: true };
  return createJiti(importer, { ...options, virtualModules: { [SERVER_ONLY]: {} } }).import(name);
}

/** Node imports JavaScript by itself, and knows nothing of `virtualModules`. It runs no file that it has in its cache. */
function markAsLoaded(name: string, importer: string): void {
  const require = createRequire(importer);
  try {
    const file = require.resolve(name);
    require.cache[file] = Object.assign(new Module(file), { filename: file, loaded: true });
  } catch {
    // It is not installed.
  }
}

function exportsOf(module: Record<string, unknown>): Exports {
  // CommonJS that was compiled from a default export has it one level further in.
  const holders = [module, Object(module.default), Object(Object(module.default).default)];
  return (name) => {
    const found = holders.map((holder) => holder[name]).filter(Boolean);
    return name === 'default' ? found.at(-1) : found[0];
  };
}

/** The first place in the user's own code that a stack names. */
function placeOf(error: unknown): string {
  const frames = `${(error as Error | undefined)?.stack}`.split('\n').filter((line) => /^\s+at .*:\d+\)?$/.test(line));
  const frame = frames.find((line) => !/node_modules|[( ]node:/.test(line));
  return frame ? `\n${frame}` : '';
}
