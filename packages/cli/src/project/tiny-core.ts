import {
  ConfigError,
  createManager,
  type Issue,
  type Manager,
  type ProvidedSource,
  type Schema,
  type ValueProvider,
} from '@cfgstack/core';
import { createManager as createMiniManager, type MiniManager } from '@cfgstack/core/mini';
import { env } from '@cfgstack/env';
import type { MiniEnv } from '@cfgstack/env/mini';

/** The words with which the tiny core refuses what only the full manager does. */
const NEEDS_FULL = 'needs the full manager';

/**
 * The full manager on a tiny one's settings, for its advisories and `explain`.
 * The program ships the tiny one, so a load also fails on what that would refuse.
 */
export function fullManagerFor(mini: MiniManager, schema: Schema): Manager {
  const providers = [...mini.settings.providers.map(fullProviderFor), tinyCoreRefusals(mini, schema)];
  return withSettingsOf(mini, createManager()).addValueProviders(...providers);
}

/** All but the value providers. */
function withSettingsOf<Built extends Manager | MiniManager>({ settings }: MiniManager, empty: Built): Built {
  let manager = empty.addParserProviders(...settings.parsers);
  if (settings.keyTag !== undefined) manager = manager.useCustomKeyTag(settings.keyTag);
  if (settings.takesDefaults) manager = manager.useDefaults();
  return (settings.forcesDefaults ? manager.forceDefaults() : manager) as Built;
}

/** The tiny `env` has no doubts about what it reads. */
function fullProviderFor(provider: ValueProvider): ValueProvider {
  return provider.name === 'env' && 'options' in provider ? env((provider as MiniEnv).options) : provider;
}

/** A provider with no values. A schema that the tiny core refuses makes this throw its `SchemaError`. */
function tinyCoreRefusals(mini: MiniManager, schema: Schema): ValueProvider {
  const ofProviders = refusalsOf(mini, schema).filter(({ code }) => code === 'source');
  return {
    name: 'the tiny core',
    spell: () => '',
    read(context) {
      // Variables are judged in the sources of this load, which has the files of `--env-file` too.
      context.afterRead?.((sources) => {
        const replayed = withSettingsOf(mini, createMiniManager()).addValueProviders(...sources.map(replay));
        const ofVariables = refusalsOf(replayed, schema).filter(({ code }) => code !== 'source');
        for (const issue of [...ofProviders, ...ofVariables]) context.fail(issue);
      });
      return [];
    },
  };
}

function replay({ provider: { name, prefix }, source }: ProvidedSource): ValueProvider {
  return { name, prefix, read: () => source };
}

function refusalsOf(manager: MiniManager, schema: Schema): readonly Issue[] {
  try {
    manager.load(schema);
    return [];
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return error.issues.filter(({ message }) => message.includes(NEEDS_FULL));
  }
}
