import { parseArgs } from 'node:util';
import type { Environment } from '../environment.js';
import type { Examination } from '../project/examination.js';
import { choicesOf } from '../project/survey.js';

/**
 * Makes the command's variables choose the profile and the file that were checked.
 * Gives the flags that made a choice for which there is no variable.
 */
export function passChoices({ manager, envFiles }: Examination, environment: Environment): Record<string, string> {
  for (const name of choicesOf(manager.providers)) {
    const entry = envFiles?.entries.get(name);
    if (entry) environment.set(name, `${entry.value}`);
  }

  const withoutVariable: Record<string, string> = {};
  for (const { flag, env } of manager.providers.flatMap(({ ownFlags = [] }) => ownFlags)) {
    const chosen = valueOfFlag(flag);
    if (chosen && env) environment.set(env, chosen);
    else if (chosen) withoutVariable[flag] = chosen;
  }
  return withoutVariable;
}

/** Gives the manager the choices that the flags of an outer `run` made, unless it has flags of its own for them. */
export function inheritFlags(flags: Readonly<Record<string, string>>): void {
  for (const [flag, chosen] of Object.entries(flags)) if (!valueOfFlag(flag)) process.argv.splice(2, 0, flag, chosen);
}

/** Among the arguments that are the manager's. */
function valueOfFlag(flag: string): string | undefined {
  const name = flag.replace(/^-+/, '');
  const options = { [name]: { type: 'string' as const } };
  const value = parseArgs({ args: process.argv.slice(2), options, strict: false }).values[name];
  return typeof value === 'string' ? value : undefined;
}
