import type { ExplainedField, FlatSource, Manager, Schema, Source, ValueProvider } from '@cfgstack/core';
import type { ResolvedConfig } from 'vite';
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

  const rowsWith = async (providers: ValueProvider[]): Promise<readonly ExplainedField[]> =>
    (await manager.explainAsync(schema, { providers, only: (field) => field.public === true })).fields;
  const ours = await rowsWith(replay());
  const theirs = await rowsWith(
    replay((provider, sources) => (isDotenv(provider) ? overruled(sources, values) : sources)),
  );

  const differing = differingRows(ours, theirs);
  if (differing.length === 0) return undefined;
  return [
    `Vite's .env files for the mode "${mode}" give these public fields other values than your manager does:`,
    ...differing.map((row) => `  ${row.path}, which ${originOf(row)}`),
    "To read the files as Vite does, give dotenv the options { convention: 'vite', profile: mode, searchPaths: [envDir] }.",
  ].join('\n');
}

async function valuesInFiles(mode: string, envDir: string): Promise<Map<string, string>> {
  // A framework may keep its Vite where this package cannot import it.
  const vite = await import('vite').catch(() => undefined);
  const loaded = Object.entries(vite?.loadEnv(mode, envDir, '') ?? {});
  return new Map(loaded.filter(([name]) => process.env[name] === undefined));
}

/** The manager's files keep the names that Vite's do not have, as they may be other files altogether. */
function overruled(sources: readonly Source[], values: ReadonlyMap<string, string>): FlatSource[] {
  const rest = (sources as readonly FlatSource[]).map((source) => ({
    ...source,
    get: (name: string) => (values.has(name) ? undefined : source.get(name)),
  }));
  return [{ get: (name) => values.get(name), keys: () => values.keys() }, ...rest];
}

/** A list or record stands for its items. */
function differingRows(ours: readonly ExplainedField[], theirs: readonly ExplainedField[]): ExplainedField[] {
  const theirValues = new Map(theirs.map(({ path, value }) => [path, value]));
  const differing = ours.filter(({ path, value }) => theirValues.get(path) !== value);
  return differing.filter((row) => !differing.some(({ path }) => row.path.startsWith(`${path}.`)));
}

function originOf({ provider, file, line }: ExplainedField): string {
  if (file) return `comes from ${file}${line ? `:${line}` : ''}`;
  return provider ? `comes from ${provider === 'default' ? 'its default' : provider}` : 'is not set';
}
