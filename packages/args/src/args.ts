import {
  type FieldInfo,
  type OptionType,
  type ValueProvider,
  warnOfMistypedOptions,
  warnOfUnknownOptions,
} from '@cfgstack/core';
import { flagsOf } from './flags.js';
import type { ArgsOptions } from './options.js';
import { readFlags } from './read.js';
import { valueOfFlag } from './scan.js';
import { type FlagTable, flagTable } from './table.js';

const OPTION_TYPES: Record<keyof ArgsOptions, OptionType[]> = {
  argv: ['list'],
  allowUnknown: ['boolean'],
  onHelp: ['function'],
};

/** Command-line flags, with a generated `--help`. */
export function args(options: ArgsOptions = {}): ValueProvider {
  const argv = (): readonly string[] => options.argv ?? process.argv.slice(2);
  const tables = new WeakMap<readonly FieldInfo[], FlagTable>();
  return {
    name: 'args',
    spell: (field) => flagsOf(field)[0],
    flag: (name) => valueOfFlag(argv(), name),
    read(context) {
      warnOfUnknownOptions(context, options, Object.keys(OPTION_TYPES));
      warnOfMistypedOptions(context, options, OPTION_TYPES);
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
