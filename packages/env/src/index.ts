import { createManager, type Manager, type ValueProvider } from '@cfgstack/core';

export interface EnvOptions {
  /** Goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
  /** Stands in for `process.env`: in tests, on edge runtimes, or `import.meta.env`. */
  readonly values?: object;
}

/** Environment variables, read anew at each load. */
export function env({ prefix = '', values }: EnvOptions = {}): ValueProvider {
  const variables = (): object => values ?? process.env;
  const get = (from: object, name: string): string | undefined => {
    const value = (from as Record<string, string | undefined>)[name];
    // Bundlers and edge runtimes put booleans, numbers and JSON here too.
    return typeof value === 'string' || value == null ? value : name in {} ? undefined : JSON.stringify(value);
  };
  return {
    name: 'env',
    prefix,
    variable: (name) => get(variables(), name),
    read() {
      const from = variables();
      return { get: (name) => get(from, name), keys: () => Object.keys(from) };
    },
  };
}

/** A manager that reads the environment and uses defaults. */
export const createDefaultManager = (): Manager => createManager().useDefaults().addValueProviders(env());
