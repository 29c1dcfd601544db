import { type ReadContext, withDashes } from '@cfgstack/core';
import type { Choice, Variables } from '../types.js';

export interface Chosen {
  readonly value: string;
  /** The flag or variable that gave it. */
  readonly by: string;
}

/** What the operator chose: by the flag, else by the variable. */
export function readChoice({ flag, env }: Choice, context?: ReadContext): Chosen | undefined {
  const byFlag = flag && readFlag(withDashes(flag), context);
  // Read even when the flag wins, so that it is not reported as unknown.
  const byVariable = env && readVariable(env, context);
  if (byFlag) return { value: byFlag, by: withDashes(flag) };
  return byVariable ? { value: byVariable, by: env } : undefined;
}

/** A variable as the manager's providers read it, or from the process when none reads variables. */
export function readVariable(name: string, context?: ReadContext): string | undefined {
  context?.claim(name, true);
  const readers = context?.providers.filter((provider) => provider.variable) ?? [];
  if (readers.length === 0) return valueIn(processVariables(), name);
  return readers.map((reader) => reader.variable?.(name)).find(Boolean);
}

/** Edge runtimes have no `process`. */
export function processVariables(): Variables {
  return globalThis.process?.env ?? {};
}

/** Asks by name, since on Windows a variable answers to any letter case. What objects inherit is no text. */
export function valueIn(variables: Variables, name: string): string | undefined {
  const value = variables[name];
  return typeof value === 'string' || Object.hasOwn(variables, name) ? value : undefined;
}

/** A flag as the manager's providers read it, or from the process when none reads flags. */
function readFlag(flag: string, context?: ReadContext): string | undefined {
  const readers = context?.providers.filter((provider) => provider.flag) ?? [];
  return readers.length ? readers.map((reader) => reader.flag?.(flag)).find(Boolean) : flagOfProcess(flag);
}

function flagOfProcess(flag: string): string | undefined {
  const argv = globalThis.process?.argv?.slice(2) ?? [];
  let value: string | undefined;
  for (const [index, argument] of argv.entries()) {
    if (argument === '--') break;
    if (argument === flag) value = argv[index + 1];
    else if (argument.startsWith(`${flag}=`)) value = argument.slice(flag.length + 1);
  }
  return value;
}
