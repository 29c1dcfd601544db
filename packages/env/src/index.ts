import { createManager, type Manager, type ValueProvider, warnOfUnknownOptions } from '@cfgstack/core';
import { VariableSource } from './source.js';
import { type VariablesOptions, variablesIn } from './variables.js';

export interface EnvOptions extends VariablesOptions {
  /** Stands between the levels of a name: with `'__'`, `DB__MAX_CONNS` and `db__maxConns` set `db.maxConns`. */
  readonly nesting?: string;
}

/** Environment variables, read anew at each load. */
export function env(options: EnvOptions = {}): ValueProvider {
  const { prefix = '', nesting, values } = options;
  return {
    name: 'env',
    prefix,
    nesting,
    variable: (name) => variablesIn(values)[name],
    read(context) {
      warnOfUnknownOptions(context, options, ['prefix', 'nesting', 'values']);
      return new VariableSource(values);
    },
  };
}

/** A manager that reads the environment and uses defaults. */
export const createDefaultManager = (): Manager => createManager().useDefaults().addValueProviders(env());
