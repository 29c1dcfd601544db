import type { Address, ExplainedField, Explanation, FlatSource, Issue, Manager, Schema } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { UsageError } from '../exit.js';
import { opened, readSource, requireFile } from '../read-source.js';

/** A .env file that stands in for the environment. */
export interface EnvFile {
  /** Makes the manager report the file's own faults, such as a skipped line. */
  attach(manager: Manager): Manager;
  /** As `explainAsync`, with the file's lines and its ambiguous values. */
  explain(manager: Manager, schema: Schema): Promise<Explanation>;
  /** Gives the file's lines to the issues of a load. */
  locate(issues: readonly Issue[]): Issue[];
}

/** Without these the module could start no other program. */
const KEPT = /^(PATH|SYSTEMROOT)$/i;

/** Runs `step`, and tells which variables it asked for by name. */
async function watchingReads<T>(step: () => Promise<T>): Promise<[T, Set<string | symbol>]> {
  const { env } = process;
  const read = new Set<string | symbol>();
  process.env = new Proxy(env, {
    get: (_, name) => read.add(name) && env[name as string],
    set: (_, name, value) => Reflect.set(env, name, value),
  });
  try {
    return [await step(), read];
  } finally {
    process.env = env;
  }
}

/**
 * Replaces the environment with the file's variables. An added provider would not do: this way the file has the rank
 * and prefix of the manager's own `env()`, and `${NAME}`, `NAME_FILE` and the module's own code see it too.
 */
export function enterEnvFile(file: string): EnvFile {
  requireFile(file);
  const reading = readSource(dotenv(file));
  if (reading.issues[0]) throw new UsageError(reading.issues[0].message);
  const source = reading.source as Required<FlatSource>;
  const entries = new Map([...source.keys()].map((name) => [name, opened(source.get(name))]));
  for (const name of Object.keys(process.env)) if (!KEPT.test(name)) delete process.env[name];
  for (const [name, { value }] of entries) process.env[name] = value as string;

  const placeOf = (key: string): Address => ({ provider: 'env', key, file, line: source.locate(key)?.line });
  const nameOf = ({ provider, key = '', file: own }: Address): string | undefined =>
    provider === 'env' && !own && entries.has(key) ? key : undefined;
  const problemOf = (name = ''): Pick<Issue, 'code' | 'message'> | undefined => entries.get(name)?.problem;

  const locate = (issues: readonly Issue[]): Issue[] =>
    issues.map((issue) => {
      const name = nameOf(issue);
      const message = issue.message.replace(/(?<=\? )env(?= sets (\S+)$)/gm, (provider, near) =>
        entries.has(near) ? `${file}:${placeOf(near).line}` : provider,
      );
      return { ...issue, message, ...(name && placeOf(name)), ...(issue.code === 'invalid' && problemOf(name)) };
    });

  const locateRow = (row: ExplainedField): ExplainedField => {
    const name = nameOf(row);
    return {
      ...row,
      ...(name && placeOf(name)),
      ...(problemOf(name) && { value: '[redacted]' }),
      shadowed: row.shadowed.map(locateRow),
    };
  };

  /** An ambiguous value counts if a field takes it, or if a provider read it for some other use. */
  const ambiguities = ({ fields, issues }: Explanation, read: Set<unknown>): Issue[] =>
    [...entries].flatMap(([name, { problem }]) => {
      if (!problem || issues.some((issue) => issue.code === 'invalid' && nameOf(issue) === name)) return [];
      const taker = fields.find((row) => nameOf(row) === name);
      const lost = fields.some((row) => row.shadowed.some((loser) => nameOf(loser) === name));
      return taker || (read.has(name) && !lost) ? { ...problem, path: taker?.path ?? '', ...placeOf(name) } : [];
    });

  return {
    locate,
    attach(manager) {
      const { providers } = manager;
      const files = providers.find(({ name }) => name === 'dotenv');
      // A program that reads .env files but not the environment would get this file as one of those.
      if (files && !providers.some(({ variable }) => variable)) {
        return manager.prependValueProviders(dotenv(file, { prefix: files.prefix }));
      }
      return manager.addValueProviders({
        name: 'env',
        spell: () => '',
        read({ warn }) {
          for (const { provider: _, ...warning } of reading.warnings) warn(warning);
          return [];
        },
      });
    },
    async explain(manager, schema) {
      const [found, read] = await watchingReads(() => manager.explainAsync(schema));
      const issues = [...locate(found.issues), ...ambiguities(found, read)];
      return { ok: !issues[0], issues, warnings: locate(found.warnings), fields: found.fields.map(locateRow) };
    },
  };
}
