import type { AsyncLoadOptions, Explanation, Issue, Manager, Schema, Trace } from '@cfgstack/core';
import type { ModuleOptions } from './module.js';

/** One load of the user's configuration. */
export interface Examined {
  readonly manager: Manager;
  readonly schema: Schema;
  readonly explanation: Explanation;
  /** Only a valid configuration has one. It holds the secrets in the open. */
  readonly trace?: Trace;
}

export interface Strictness {
  readonly strict?: boolean;
  readonly pedantic?: boolean;
}

/** The options of `check`, `explain` and `run`. */
export interface ExamineOptions extends ModuleOptions, Strictness {
  readonly envFile?: readonly string[];
  readonly escapes?: boolean;
  readonly isolated?: boolean;
  readonly only?: readonly string[];
  readonly quiet?: boolean;
  /** A command will get the shell's variables that are not settings. */
  readonly passesShell?: boolean;
}

/** Explains a schema, and keeps the trace of that same load. */
export async function traced(manager: Manager, schema: Schema, options?: AsyncLoadOptions): Promise<Examined> {
  let trace: Trace | undefined;
  const explanation = await manager.explainAsync(schema, {
    ...options,
    onTrace(given) {
      trace = given;
    },
  });
  return { manager, schema, explanation, trace };
}

export function withStrictness(manager: Manager, { strict, pedantic }: Strictness): Manager {
  if (pedantic) return manager.strict({ advisories: true });
  return strict ? manager.strict() : manager;
}

/** Adds advisories that were found once the load had ended. */
export function withAdvisories(
  found: Explanation,
  advisories: readonly Issue[],
  { pedantic }: Strictness,
): Explanation {
  if (!pedantic) return { ...found, warnings: [...advisories, ...found.warnings] };
  return { ...found, ok: found.ok && advisories.length === 0, issues: [...advisories, ...found.issues] };
}
