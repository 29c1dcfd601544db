import type { FieldInfo, ValueProvider } from '@cfgstack/core';
import { flagsOf, flagTable, type Target } from './flags.js';
import type { ArgsOptions } from './options.js';
import { readFlags, valueOfFlag } from './read.js';

/** Command-line flags, with a generated `--help`. */
export function args(options: ArgsOptions = {}): ValueProvider {
  const argv = (): readonly string[] => options.argv ?? process.argv.slice(2);
  const tables = new WeakMap<readonly FieldInfo[], Map<string, Target>>();
  return {
    name: 'args',
    spell: (field) => flagsOf(field)[0],
    flag: (name) => valueOfFlag(argv(), name),
    read(context) {
      try {
        if (!tables.has(context.fields)) tables.set(context.fields, flagTable(context.fields));
      } catch (error) {
        context.abort(error as Error);
        return [];
      }
      return readFlags(argv(), tables.get(context.fields) as Map<string, Target>, options, context);
    },
  };
}
