import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import {
  ConfigError,
  createManager,
  type Infer,
  type Issue,
  type Manager,
  type Schema,
  type ValueProvider,
} from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { onTestFinished } from 'vitest';
import { PATIENCE } from './patience.js';

export { PATIENCE, withGrowingLimit } from './patience.js';

export const REPOSITORY = fileURLToPath(new URL('../../..', import.meta.url));

/** Keeps property tests repeatable and quick. */
export const SEEDED = { seed: 20_240_229, numRuns: 300 };

export const vars = (values: Record<string, string>, prefix?: string): ValueProvider => env({ values, prefix });

/** A manager that uses defaults and drops its warnings. */
export const managerOf = (...providers: ValueProvider[]): Manager =>
  createManager()
    .useDefaults()
    .onWarning(() => {})
    .addValueProviders(...providers);

export const load = <S extends Schema>(schema: S, ...providers: ValueProvider[]): Infer<S> =>
  managerOf(...providers).load(schema);

/** The `ConfigError` that `run` must throw. */
export function refused(run: () => unknown): ConfigError {
  let value: unknown;
  try {
    value = run();
  } catch (error) {
    if (error instanceof ConfigError) return error;
    throw error;
  }
  throw new Error(`Expected a ConfigError, got ${inspect(value)}`);
}

/** The issues of a load that must fail. */
export const issuesOf = (schema: Schema, ...providers: ValueProvider[]): readonly Issue[] =>
  refused(() => load(schema, ...providers)).issues;

/** The warnings of a load that must succeed. */
export function warningsOf(schema: Schema, ...providers: ValueProvider[]): Issue[] {
  const warnings: Issue[] = [];
  managerOf(...providers)
    .onWarning((warning) => warnings.push(warning))
    .load(schema);
  return warnings;
}

/** Everything that a logger could print of a value. */
export const printed = (value: unknown): string =>
  inspect(value, { depth: null, showHidden: true, maxStringLength: null, maxArrayLength: null });

export interface Scratch {
  readonly dir: string;
  /** Writes a file, with its folders, and gives its full path. */
  write(name: string, content: string | Uint8Array): string;
}

/** A folder that is removed when the test ends. Programs in it can import the built packages. */
export function scratch(): Scratch {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'cfgstack-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const dir = join(root, 'work');
  mkdirSync(dir);
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(join(REPOSITORY, 'packages'), join(root, 'node_modules/@cfgstack'));
  return {
    dir,
    write(name, content) {
      const file = join(dir, name);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
      return file;
    },
  };
}

/** Runs Node to its end, with no variables but `PATH` and those given. */
export function runNode(
  argv: readonly string[],
  options: SpawnSyncOptions = {},
): { status: number | null; stdout: string; stderr: string } {
  const env = { PATH: process.env.PATH, ...options.env };
  return spawnSync(process.execPath, argv, { timeout: PATIENCE, ...options, env, encoding: 'utf8' });
}
