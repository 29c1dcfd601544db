import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type FlatSource, isAnnotated, type Manager, type Schema, type ValueProvider } from '@cfgstack/core';
import type { ResolvedConfig } from 'vite';
import { differingRows, originOf, publicRows } from './public-rows.js';
import type { Replay } from './recording.js';

const isDotenv = ({ name }: ValueProvider): boolean => name === 'dotenv';

/** A wrapper around a manager may have neither of the members that the comparison needs. */
export const readsEnvFiles = ({ providers, explainAsync }: Partial<Manager>): boolean =>
  explainAsync !== undefined && providers?.some(isDotenv) === true;

/**
 * Names the public fields to which Vite's own .env files would give another value than the manager's did.
 * It quotes no value, since Vite may have filled a secret into one.
 */
export async function differencesFromVite(
  manager: Manager,
  schema: Schema,
  replay: Replay,
  { mode, envDir }: ResolvedConfig,
): Promise<string | undefined> {
  if (!envDir) return undefined;
  const values = await valuesInFiles(mode, envDir);
  if (values.size === 0) return undefined;

  const files = filesOfVite(mode, envDir);
  const theirs = replay((provider, sources) =>
    isDotenv(provider) ? overruled(sources as FlatSource[], values, files) : sources,
  );
  const differing = differingRows(
    await publicRows(manager, schema, replay()),
    await publicRows(manager, schema, theirs),
  );
  if (differing.length === 0) return undefined;
  return [
    `Vite's .env files for the mode "${mode}" give these public fields other values than your manager does:`,
    ...differing.map((row) => `  ${row.path}, which ${originOf(row)}`),
    "To read the files as Vite does, give dotenv the options { convention: 'vite', profile: mode, searchPaths: [envDir] }.",
  ].join('\n');
}

/** Those that exist, highest priority first. */
function filesOfVite(mode: string, envDir: string): string[] {
  return [`.env.${mode}.local`, `.env.${mode}`, '.env.local', '.env']
    .map((name) => resolve(envDir, name))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
}

async function valuesInFiles(mode: string, envDir: string): Promise<Map<string, string>> {
  // A framework may keep its Vite where this package cannot import it.
  const vite = await import('vite').catch(() => undefined);
  const loaded = Object.entries(vite?.loadEnv(mode, envDir, '') ?? {});
  return new Map(loaded.filter(([name]) => process.env[name] === undefined));
}

/** The manager's files keep the names that Vite's do not have, as they may be other files altogether. */
function overruled(sources: FlatSource[], values: ReadonlyMap<string, string>, files: readonly string[]): FlatSource[] {
  const readsSameFiles = sources.map(({ file }) => file && resolve(file)).join('\n') === files.join('\n');

  function isDisputed(name: string): boolean {
    const theirs = values.get(name);
    if (theirs === undefined) return false;
    const ours = sources.map((source) => textOf(source.get(name))).find(Boolean) ?? '';
    // From the same files, the convention mends only a blank or a reference. Any other difference is Vite's misreading.
    return ours !== theirs && (!readsSameFiles || theirs === '' || ours.includes('$'));
  }

  const rest = sources.map((source) => ({
    ...source,
    get: (name: string) => (isDisputed(name) ? undefined : source.get(name)),
  }));
  return [{ get: (name) => (isDisputed(name) ? values.get(name) : undefined), keys: () => values.keys() }, ...rest];
}

function textOf(found: ReturnType<FlatSource['get']>): string {
  return `${(isAnnotated(found) ? found.value : found) ?? ''}`;
}
