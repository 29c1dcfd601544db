import { nearestName, type ReadContext, type Source } from '@cfgstack/core';
import { findTarget, type Target } from './flags.js';
import { helpText } from './help.js';
import { HelpRequested } from './help-requested.js';
import type { ArgsOptions } from './options.js';
import { printNow } from './print.js';
import { type Arity, scan, type Use } from './scan.js';
import { type Setting, toSources } from './sources.js';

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

/** One flag's value, for a provider that asks before the schema's flags are known. */
export const valueOfFlag = (argv: readonly string[], name: string): string | undefined =>
  scan(argv, (flag) => (flag === name ? 'value' : undefined)).findLast(({ flag }) => flag === name)?.value;

function reportUnknown(
  flags: readonly string[],
  table: Map<string, Target>,
  others: readonly string[],
  context: ReadContext,
): void {
  const negations = [...table].filter(([, target]) => isSwitch(target)).map(([name]) => `--no-${name.slice(2)}`);
  const known = [...table.keys(), ...others, ...negations];
  for (const [index, flag] of flags.entries()) {
    // A search costs as much as there are flags.
    const near = index < 100 && flag.length > 2 && nearestName(flag, known);
    const message = `${flag} is not a known flag; ${near ? `did you mean ${near}?` : 'see --help'}`;
    context.fail({ code: 'unknown', key: flag, message });
  }
}

export function readFlags(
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
  const unknown: string[] = [];
  let lacksValue = false;
  for (const use of scan(argv, arity)) {
    const { flag } = use;
    const afterLack = lacksValue;
    lacksValue = arity(flag) === 'value' && use.value === undefined;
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
      // After a flag that lacks its value, this may be that value, and a secret.
      if (!options.allowUnknown && !afterLack) unknown.push(flag);
      continue;
    }
    const direct = findTarget(table, flag);
    const target = direct ?? negated(flag);
    const text = textOf(use, target, !direct);
    if (typeof text !== 'string')
      context.fail({ code: 'invalid', path: target?.field.path, key: flag, message: text.fault });
    else if (target) settings.push({ ...target, flag, text });
    else if (valueOfFlag(argv, flag) === undefined) {
      context.fail({ code: 'invalid', key: flag, message: `${flag} cannot be joined to other flags; write it apart` });
    }
  }
  if (unknown[0]) reportUnknown(unknown, table, [...ownFlags, ...helpFlags], context);
  return toSources(settings, context);
}
