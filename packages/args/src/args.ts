import { type FieldInfo, type ValueProvider, warnOfUnknownOptions } from '@cfgstack/core';
import { flagsOf } from './flags.js';
import type { ArgsOptions } from './options.js';
import { readFlags } from './read.js';
import { valueOfFlag } from './scan.js';
import { type FlagTable, flagTable } from './table.js';

const OPTION_NAMES = ['argv', 'allowUnknown', 'onHelp'] satisfies (keyof ArgsOptions)[];

/** Command-line flags, with a generated `--help`. */
export function args(options: ArgsOptions = {}): ValueProvider {
  const argv = (): readonly string[] => options.argv ?? process.argv.slice(2);
  const tables = new WeakMap<readonly FieldInfo[], FlagTable>();
  return {
    name: 'args',
    spell: (field) => flagsOf(field)[0],
    flag: (name) => valueOfFlag(argv(), name),
    read(context) {
      warnOfUnknownOptions(context, options, OPTION_NAMES);
      try {
        if (!tables.has(context.fields)) tables.set(context.fields, flagTable(context.fields));
      } catch (error) {
        context.abort(error as Error);
        return [];
      }
      return readFlags(argv(), tables.get(context.fields) as FlagTable, options, context);
    },
  };
}
