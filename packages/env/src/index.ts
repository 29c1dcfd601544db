import { createManager, type Manager, type ValueProvider, warnOfUnknownOptions } from '@cfgstack/core';
import { VariableSource, type Variables } from './source.js';

export interface EnvOptions {
  /** Goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
  /** Stands between the levels of a name: with `'__'`, `DB__MAX_CONNS` and `db__maxConns` set `db.maxConns`. */
  readonly nesting?: string;
  /** Stands in for `process.env`: in tests, on edge runtimes, or `import.meta.env`. */
  readonly values?: object;
}

/** Environment variables, read anew at each load. */
export function env(options: EnvOptions = {}): ValueProvider {
  const { prefix = '', nesting, values } = options;
  const variables = (): Variables => (values ?? process.env) as Variables;
  return {
    name: 'env',
    prefix,
    nesting,
    variable: (name) => variables()[name],
    read(context) {
      warnOfUnknownOptions(context, options, ['prefix', 'nesting', 'values']);
      // On `process.env`, `Object.keys` also asks the system about each name, which takes several times as long.
      return new VariableSource(variables(), values ? Object.keys : Object.getOwnPropertyNames);
    },
  };
}

/** A manager that reads the environment and uses defaults. */
export const createDefaultManager = (): Manager => createManager().useDefaults().addValueProviders(env());
