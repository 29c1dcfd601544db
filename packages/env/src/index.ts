import { createManager, type Manager, type ValueProvider } from '@cfgstack/core';

// Bundlers and edge runtimes put booleans, numbers and JSON here too, which core reads as it would in a file.
type Variables = Record<string, string | undefined>;

export interface EnvOptions {
  /** Goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
  /** Stands in for `process.env`: in tests, on edge runtimes, or `import.meta.env`. */
  readonly values?: object;
}

/** Environment variables, read anew at each load. */
export const env = ({ prefix = '', values }: EnvOptions = {}): ValueProvider => ({
  name: 'env',
  prefix,
  variable: (name) => ((values ?? process.env) as Variables)[name],
  read: () => {
    const variables = (values ?? process.env) as Variables;
    return { get: (name) => variables[name], keys: () => Object.keys(variables) };
  },
});

/** A manager that reads the environment and uses defaults. */
export const createDefaultManager = (): Manager => createManager().useDefaults().addValueProviders(env());
