import { type FieldInfo, nearestName, type ReadContext, type Source, type ValueProvider } from '@cfgstack/core';
import { findTarget, flagsOf, flagTable, type Target } from './flags.js';
import { helpText } from './help.js';
import { HelpRequested } from './help-requested.js';
import { printNow } from './print.js';
import { type Arity, scan, type Use } from './scan.js';
import { type Setting, toSources } from './sources.js';

export interface ArgsOptions {
  /** Stands in for `process.argv.slice(2)`. */
  readonly argv?: readonly string[];
  /** Leaves alone the flags that no field has, where they would otherwise be errors. */
  readonly allowUnknown?: boolean;
  /** Gets the help text in place of its being printed. The load then throws `HelpRequested`, and does not exit. */
  readonly onHelp?: (text: string) => void;
}

const BOOLEAN_WORD = /^(true|false|t|f|yes|no|y|n|on|off|1|0)$/i;

const isSwitch = (target: Target | undefined): boolean => target?.field.type === 'boolean';

/** The text that a use of a known flag gives its field, or what is wrong with it. */
function textOf(
  { flag, value, next }: Use,
  target: Target | undefined,
  isNegated: boolean,
): string | { fault: string } {
  if (!isSwitch(target)) return value ?? { fault: `${flag} needs a value; write ${flag}=VALUE` };
  if (value !== undefined) return isNegated ? { fault: `${flag} takes no value; remove it` } : value;
  if (next === undefined || !BOOLEAN_WORD.test(next)) return `${!isNegated}`;
  const fix = isNegated ? 'remove the word' : `write ${flag}=${next}`;
  return { fault: `${flag} does not take the word after it as its value; ${fix}, or put -- before a positional` };
}

function readFlags(
  argv: readonly string[],
  table: Map<string, Target>,
  options: ArgsOptions,
  context: ReadContext,
): Source[] {
  const ownFlags = context.providers.flatMap((provider) => provider.ownFlags?.map(({ flag }) => flag) ?? []);
  const helpFlags = ['-h', '--help'].filter((flag) => !table.has(flag) && !ownFlags.includes(flag));
  const negated = (flag: string): Target | undefined => {
    const target = flag.startsWith('--no-') ? findTarget(table, `--${flag.slice(5)}`) : undefined;
    return isSwitch(target) ? target : undefined;
  };
  const arity: Arity = (flag) => {
    const target = findTarget(table, flag) ?? negated(flag);
    if (isSwitch(target) || helpFlags.includes(flag)) return 'switch';
    return target || ownFlags.includes(flag) ? 'value' : undefined;
  };

  const settings: Setting[] = [];
  for (const use of scan(argv, arity)) {
    const { flag } = use;
    if (helpFlags.includes(flag)) {
      if (context.explaining) continue;
      const text = helpText(context, helpFlags);
      if (options.onHelp) options.onHelp(text);
      else {
        printNow(text);
        process.exit(0);
      }
      context.abort(new HelpRequested(text));
      return [];
    }
    if (!arity(flag)) {
      if (options.allowUnknown) continue;
      const switches = [...table].filter(([, target]) => isSwitch(target)).map(([name]) => `--no-${name.slice(2)}`);
      const near = flag.length > 2 && nearestName(flag, [...table.keys(), ...ownFlags, ...helpFlags, ...switches]);
      const message = `${flag} is not a known flag; ${near ? `did you mean ${near}?` : 'see --help'}`;
      context.fail({ code: 'unknown', key: flag, message });
      continue;
    }
    const direct = findTarget(table, flag);
    const target = direct ?? negated(flag);
    const text = textOf(use, target, !direct);
    if (typeof text !== 'string')
      context.fail({ code: 'invalid', path: target?.field.path, key: flag, message: text.fault });
    else if (target) settings.push({ ...target, flag, text });
  }
  return toSources(settings, context);
}

/** Command-line flags, with a generated `--help`. */
export function args(options: ArgsOptions = {}): ValueProvider {
  const argv = (): readonly string[] => options.argv ?? process.argv.slice(2);
  const tables = new WeakMap<readonly FieldInfo[], Map<string, Target>>();
  return {
    name: 'args',
    spell: (field) => flagsOf(field)[0],
    flag: (name) =>
      scan(argv(), (flag) => (flag === name ? 'value' : undefined)).findLast(({ flag }) => flag === name)?.value,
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
