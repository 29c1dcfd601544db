import { describe } from './docs/describe.js';
import type { DocGenerator } from './docs/types.js';
import { ConfigError, formatIssues } from './issues/errors.js';
import type { Issue } from './issues/types.js';
import { compiled, type Load, run, runAsync } from './load.js';
import type { ParserProvider, ValueProvider } from './provider/types.js';
import type { ExplainedField, Explanation } from './result/explain.js';
import type { Node } from './schema/compile.js';
import type { Infer, Schema } from './schema/types.js';

/** Loads schemas from its providers. Immutable: each builder call returns a new manager. */
export interface Manager {
  /** Its value providers, in priority order. None under `forceDefaults()`. */
  readonly providers: readonly ValueProvider[];
  /** Adds providers below those already there. The first non-empty value wins. */
  addValueProviders(...providers: readonly ValueProvider[]): Manager;
  /** Adds providers above those already there. */
  prependValueProviders(...providers: readonly ValueProvider[]): Manager;
  /** Adds parsers, which are asked in the order added. A field's own parser is the last resort. */
  addParserProviders(...providers: readonly ParserProvider[]): Manager;
  /** A field that no provider sets takes its default. */
  useDefaults(): Manager;
  /** Defaults only: no provider is read. */
  forceDefaults(): Manager;
  /** `tags[tag]` names a field for flat providers and in docs. A field without that tag keeps its usual name. */
  useCustomKeyTag(tag: string): Manager;
  /** Warnings become errors. */
  strict(): Manager;
  /** Receives each warning of a load, in place of `console.warn`. */
  onWarning(listener: (warning: Issue) => void): Manager;
  /** Gives the frozen configuration, or throws one `ConfigError` with every problem. */
  load<S extends Schema>(schema: S): Infer<S>;
  /** As `load`, for async providers and schemas too. Providers are read concurrently. */
  loadAsync<S extends Schema>(schema: S): Promise<Infer<S>>;
  /** Tells where each value comes from. It does not throw for bad or missing values. */
  explain(schema: Schema): Explanation;
  /** As `explain`, for async providers and schemas too. */
  explainAsync(schema: Schema): Promise<Explanation>;
  /** Gives the generator's text. It reads no provider and needs no values. */
  generateDocumentation(schema: Schema, generator: DocGenerator): string;
}

export interface Settings {
  providers: readonly ValueProvider[];
  parsers: readonly ParserProvider[];
  tag?: string;
  /** Compiled schemas. Managers share it until their parsers or tag differ. */
  cache: WeakMap<Schema, Node>;
  takesDefaults?: boolean;
  isForced?: boolean;
  isStrict?: boolean;
  listener?: (warning: Issue) => void;
}

const explanationOf = ({ settings, issues, warnings, rows }: Load): Explanation => ({
  ok: !issues[0],
  issues,
  warnings: settings.isStrict ? [] : warnings,
  fields: rows as ExplainedField[],
});

const configOf = (load: Load): never => {
  const { issues, warnings } = explanationOf(load);
  const { listener = (warning) => console.warn(`Configuration warning${formatIssues([warning])}`) } = load.settings;
  for (const warning of warnings) listener(warning);
  if (issues[0]) throw new ConfigError(issues);
  return load.config as never;
};

const managerOf = (settings: Settings): Manager => {
  const { providers, parsers } = settings;
  const next = (change: Partial<Settings>): Manager => managerOf({ ...settings, ...change });
  const active = settings.isForced ? { ...settings, providers: [] } : settings;
  return Object.freeze<Manager>({
    providers: Object.freeze(active.providers),
    addValueProviders: (...added) => next({ providers: [...providers, ...added] }),
    prependValueProviders: (...added) => next({ providers: [...added, ...providers] }),
    addParserProviders: (...added) => next({ parsers: [...parsers, ...added], cache: new WeakMap() }),
    useCustomKeyTag: (tag) => next({ tag, cache: new WeakMap() }),
    useDefaults: () => next({ takesDefaults: true }),
    forceDefaults: () => next({ takesDefaults: true, isForced: true }),
    strict: () => next({ isStrict: true }),
    onWarning: (listener) => next({ listener }),
    load: (schema) => configOf(run(active, schema)),
    loadAsync: (schema) => runAsync(active, schema).then(configOf),
    explain: (schema) => explanationOf(run(active, schema, [])),
    explainAsync: (schema) => runAsync(active, schema, []).then(explanationOf),
    generateDocumentation: (schema, generator) => generator.generate(describe(compiled(settings, schema), providers)),
  });
};

const EMPTY = managerOf({ providers: [], parsers: [], cache: new WeakMap() });

/** A manager with no providers and defaults off. */
export const createManager = (): Manager => EMPTY;
