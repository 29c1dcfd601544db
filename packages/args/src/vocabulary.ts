import type { ReadContext } from '@cfgstack/core';
import { holdsSecret } from './members.js';
import type { Arity } from './scan.js';
import { type FlagTable, isSwitch, type Target, takesWord } from './table.js';
import { targetsOf } from './targets.js';

/** Every flag that one load understands: the fields', the other providers' and those that ask for help. */
export interface Vocabulary {
  readonly table: FlagTable;
  readonly helpFlags: readonly string[];
  /** Those that other providers read for themselves, such as `--config`. */
  readonly ownFlags: readonly string[];
  readonly arity: Arity;
  /** What `--no-flag` turns off. Empty for any other flag. */
  negated(flag: string): readonly Target[];
  /** The flags outside items, to suggest from. */
  names(): string[];
  /** Those of them whose value is or holds a secret. */
  secretNames(): string[];
}

export function vocabularyOf(table: FlagTable, { providers }: ReadContext): Vocabulary {
  const ownFlags = providers.flatMap((provider) => provider.ownFlags?.map(({ flag }) => flag) ?? []);
  const helpFlags = ['-h', '--help'].filter((flag) => !table.fields.has(flag) && !ownFlags.includes(flag));

  function negated(flag: string): readonly Target[] {
    const targets = flag.startsWith('--no-') ? targetsOf(table, `--${flag.slice(5)}`) : [];
    return isSwitch(targets) ? targets : [];
  }

  function arity(flag: string, next?: string): ReturnType<Arity> {
    const targets = targetsOf(table, flag);
    if (next !== undefined && takesWord(targets, next)) return 'value';
    if (targets.length > 0) return isSwitch(targets) ? 'switch' : 'value';
    if (negated(flag).length > 0 || helpFlags.includes(flag)) return 'switch';
    return ownFlags.includes(flag) ? 'value' : undefined;
  }

  function flagsWhere(holds: (targets: readonly Target[]) => boolean): string[] {
    return [...table.fields].filter(([, targets]) => holds(targets)).map(([flag]) => flag);
  }

  function names(): string[] {
    const negations = flagsWhere(isSwitch).map((flag) => `--no-${flag.slice(2)}`);
    return [...table.fields.keys(), ...ownFlags, ...helpFlags, ...negations];
  }

  let secrets: string[] | undefined;
  function secretNames(): string[] {
    secrets ??= flagsWhere((targets) => targets.some(({ field }) => holdsSecret(field)));
    return secrets;
  }

  return { table, helpFlags, ownFlags, arity, negated, names, secretNames };
}
