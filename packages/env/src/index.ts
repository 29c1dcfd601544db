import { createManager, type FlatSource, type Manager, type ValueProvider } from '@cfgstack/core';

export interface EnvOptions {
  /** Goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
  /** Stands in for `process.env`: in tests, on edge runtimes, or `import.meta.env`. */
  readonly values?: object;
}

/** Environment variables, read anew at each load. */
export const env = ({ prefix = '', values }: EnvOptions = {}): ValueProvider => {
  const read = (): FlatSource => {
    const variables = (values ?? process.env) as Record<string, string | undefined>;
    return {
      get: (name) => {
        const value = variables[name];
        // Bundlers and edge runtimes put booleans, numbers and JSON here too.
        return typeof value === 'string' || value == null ? value : JSON.stringify(value);
      },
      keys: () => Object.keys(variables),
    };
  };
  return { name: 'env', prefix, read, variable: (name) => read().get(name) as string | undefined };
};

/** A manager that reads the environment and uses defaults. */
export const createDefaultManager = (): Manager => createManager().useDefaults().addValueProviders(env());
