import type { Issue } from '../shared/contracts/issue.js';
import type { ValueProvider } from '../shared/contracts/provider.js';
import {
  type Builder,
  type BuilderSettings,
  builderOf,
  noSettings,
  type SettingsOf,
} from '../shared/manager/builder.js';
import { ConfigError, withoutFalseAbsences } from '../shared/manager/config-error.js';
import { refuseSchema } from '../shared/schema/schema-error.js';
import type { Infer, Schema } from '../shared/schema/types.js';
import { compile, type Plan } from './compile.js';
import { readProviders } from './read.js';
import { resolve } from './resolve.js';
import { NEEDS_FULL } from './supported.js';

// The whole of cfgstack in small. A load has three steps, and each has a file beside this one:
//
//   compile   gives each field of the schema its variable names and its parser;
//   read      asks each provider for its sources, which map such names to text;
//   resolve   looks up each field's text in those sources, by priority, and parses and checks it.
//
// No step stops at a problem. They collect, and one error at the end has them all.

/** The tiny core's manager. Immutable: each builder call returns a new one. */
export interface MiniManager extends Builder<MiniManager> {
  /** What the builder's calls have said, from which a tool can build the full manager. */
  readonly settings: BuilderSettings;
  /** Gives the frozen configuration, or throws one `ConfigError` with every problem. */
  load<S extends Schema>(schema: S): Infer<S>;
}

/** Shared, so that managers which are built alike compile a schema once. */
const EMPTY: SettingsOf<Plan> = noSettings();

/** A manager with no providers and defaults off. */
export const createManager = (): MiniManager => managerOf(EMPTY);

function managerOf(all: SettingsOf<Plan>): MiniManager {
  const { compiledSchemas, ...settings } = all;
  const builder = builderOf<MiniManager, Plan>(all, (change) => managerOf({ ...all, ...change }));
  return Object.freeze<MiniManager>({
    ...builder,
    settings,
    load(schema, options?: { readonly only?: unknown }) {
      // From a caller without types. To pass over it would give another value than the full manager does.
      if (options?.only) refuseSchema('only', NEEDS_FULL);
      const plan = compiledSchemas.get(schema) ?? withGoodDefaults(compile(schema, settings));
      compiledSchemas.set(schema, plan);
      return load(plan, builder.providers, settings.takesDefaults) as never;
    },
  });
}

function load(plan: Plan, providers: readonly ValueProvider[], takesDefaults: boolean): unknown {
  const ofSources: Issue[] = [];
  const ofFields: Issue[] = [];
  const origins = readProviders(providers, plan, ofSources);
  const config = resolve(plan.root, { plan, origins, takesDefaults, taken: [], issues: ofFields });
  const issues = withoutFalseAbsences([...ofSources, ...ofFields]);
  if (issues.length > 0) throw new ConfigError(issues);
  return config;
}

/** A bad default is a mistake in the program, even if a provider would always override it. */
function withGoodDefaults(plan: Plan): Plan {
  for (const leaf of plan.leaves) {
    if (leaf.options.default === undefined) continue;
    const issues: Issue[] = [];
    resolve(leaf, { plan, origins: [], issues, takesDefaults: true, taken: [], checksOnly: true });
    for (const { path, message } of issues) refuseSchema(path, `has a bad default: ${message}`);
  }
  return plan;
}
