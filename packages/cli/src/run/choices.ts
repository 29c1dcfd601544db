import type { Environment } from '../environment.js';
import type { Examination } from '../project/examination.js';
import { valueOfFlag } from '../project/flags.js';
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
