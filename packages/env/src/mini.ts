import { createManager, type MiniManager, type ValueProvider } from '@cfgstack/core/mini';
import { namesOf, type VariablesOptions, variablesIn } from './variables.js';

/** The tiny core's provider of variables. It has its options, from which a tool can make the full one. */
export interface MiniEnv extends ValueProvider {
  readonly options: VariablesOptions;
}

/** Environment variables, read anew at each load. */
export function env(options: VariablesOptions = {}): MiniEnv {
  const { prefix = '', values } = options;
  return {
    name: 'env',
    options,
    prefix,
    // From a caller without types, so that the tiny core refuses it.
    nesting: (options as Partial<ValueProvider>).nesting,
    variable: (name) => variablesIn(values)[name],
    read() {
      let names: string[] | undefined;
      const variables = variablesIn(values);
      function keys(): string[] {
        names ??= namesOf(values);
        return names;
      }
      return { get: (name) => variables[name], keys };
    },
  };
}

/** A manager that reads the environment and uses defaults. */
export const createDefaultManager = (): MiniManager => createManager().useDefaults().addValueProviders(env());
