import type { DocGenerator } from '../../shared/contracts/doc.js';
import type { Explanation } from '../../shared/contracts/explanation.js';
import type { Issue } from '../../shared/contracts/issue.js';
import type { AsyncLoadOptions, LoadOptions } from '../../shared/contracts/load.js';
import { type Builder, builderOf, noSettings } from '../../shared/manager/builder.js';
import { ConfigError, formatIssues } from '../../shared/manager/config-error.js';
import type { Infer, Schema } from '../../shared/schema/types.js';
import { explainFields } from '../report/explain.js';
import { traceOf } from '../resolve/trace.js';
import { describe } from '../schema/describe.js';
import { type Outcome, runLoad, runLoadAsync } from './load.js';
import { prepare } from './prepare.js';
import type { Settings } from './settings.js';

/** Loads schemas from its providers. Immutable: each builder call returns a new manager. */
export interface Manager extends Builder<Manager> {
  /** Warnings become errors. Advisories stay warnings, unless `advisories` is true. */
  strict(options?: { readonly advisories?: boolean }): Manager;
  /** Receives each warning of a load, in place of `console.warn`. */
  onWarning(listener: (warning: Issue) => void): Manager;
  /** Gives the frozen configuration, or throws one `ConfigError` with every problem. */
  load<S extends Schema>(schema: S, options?: LoadOptions): Infer<S>;
  /** As `load`, for async providers and schemas too. Providers are read concurrently. */
  loadAsync<S extends Schema>(schema: S, options?: AsyncLoadOptions): Promise<Infer<S>>;
  /** Tells where each value comes from. It does not throw for bad or missing values. */
  explain(schema: Schema, options?: LoadOptions): Explanation;
  /** As `explain`, for async providers and schemas too. */
  explainAsync(schema: Schema, options?: AsyncLoadOptions): Promise<Explanation>;
  /** Gives the generator's text. It reads no provider and needs no values. */
  generateDocumentation(schema: Schema, generator: DocGenerator): string;
}

/** Shared, so that managers which are built alike compile a schema once. */
const EMPTY: Settings = {
  ...noSettings(),
  strictness: 'error',
  onWarning: (warning) => console.warn(`Configuration warning${formatIssues([warning])}`),
};

/** A manager with no providers and defaults off. */
export const createManager = (): Manager => managerOf(EMPTY);

function managerOf(settings: Settings): Manager {
  const next = (change: Partial<Settings>): Manager => managerOf({ ...settings, ...change });
  const active = settings.forcesDefaults ? { ...settings, providers: [] } : settings;

  return Object.freeze<Manager>({
    ...builderOf(settings, next),
    strict: (options) =>
      next({ strictness: (options?.advisories ?? settings.strictness === 'advisory') ? 'advisory' : 'warning' }),
    onWarning: (listener) => next({ onWarning: listener ?? EMPTY.onWarning }),
    load: (schema, options = {}) => configOf(runLoad(schema, active, 'load', options), settings, {}),
    loadAsync: async (schema, options = {}) =>
      configOf(await runLoadAsync(schema, active, 'load', options), settings, options),
    explain: (schema, options = {}) => explanationOf(runLoad(schema, active, 'explain', options), {}),
    explainAsync: async (schema, options = {}) =>
      explanationOf(await runLoadAsync(schema, active, 'explain', options), options),
    generateDocumentation: (schema, generator) =>
      generator.generate(describe(prepare(schema, settings).root, settings.providers)),
  });
}

function configOf<Config>(
  { root, issues, warnings }: Outcome,
  { onWarning }: Settings,
  { keepWarning, onTrace }: AsyncLoadOptions,
): Config {
  for (const warning of warnings) if (keepWarning?.(warning) ?? true) onWarning(warning);
  if (issues.length > 0) throw new ConfigError(issues);
  onTrace?.(traceOf(root));
  return root.value as Config;
}

function explanationOf({ root, redactor, issues, warnings }: Outcome, { onTrace }: AsyncLoadOptions): Explanation {
  const rows = explainFields(root, redactor);
  const ok = issues.length === 0;
  if (ok) onTrace?.(traceOf(root, rows));
  return { ok, issues, warnings, fields: [...rows.values()] };
}
