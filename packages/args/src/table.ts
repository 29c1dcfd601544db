import { BOOLEAN_WORDS, type FieldInfo, SchemaError } from '@cfgstack/core';
import { dottedFlagsOf, flagsOf } from './flags.js';
import { everyPlaced, excludeEachOther, type Placed } from './members.js';

/** The field that a flag sets, and where its value goes in the tree. */
export interface Target {
  readonly field: FieldInfo;
  readonly keys: readonly string[];
  /** How many indexes and record keys lead to it. */
  readonly depth: number;
  /** Among a field's own flags, the lowest that is given wins. */
  readonly rank: number;
  /** A further way to cut the same flag into a record's key and the rest. Only the first way gives warnings. */
  readonly isAlternative?: boolean;
}

/** Each flag outside items. One has several targets only where the cases of a variant share it. */
export interface FlagTable {
  readonly fields: ReadonlyMap<string, readonly Target[]>;
  /** Kept apart, as a group's name counts only with a JSON object or a key: `--config` may be a provider's flag. */
  readonly groups: ReadonlyMap<string, readonly Target[]>;
}

export function flagTable(fields: readonly FieldInfo[]): FlagTable {
  const all = everyPlaced(fields);
  const settable = all.filter(({ field }) => hasFlag(field));
  const groups = all.filter(({ field }) => field.fields);
  return { fields: byFlag(settable), groups: byFlag(groups) };
}

function byFlag(settable: readonly Placed[]): Map<string, readonly Target[]> {
  const table = new Map<string, (Target & Placed)[]>();

  /** Gives the field that has the flag already, if there is one. */
  function claim(flag: string, placed: Placed, rank: number): FieldInfo | undefined {
    const owners = table.get(flag) ?? [];
    const rival = owners.find((owner) => !excludeEachOther(owner, placed));
    if (!rival) table.set(flag, [...owners, { ...placed, keys: placed.field.keys, depth: 0, rank }]);
    return rival?.field;
  }

  for (const placed of settable.filter(({ field }) => !field.fields)) {
    for (const [rank, flag] of flagsOf(placed.field).entries()) {
      const owner = claim(flag, placed, rank);
      if (!owner) continue;
      throw new SchemaError(`${placed.field.path} and ${owner.path} have the same flag ${flag}; give one another`);
    }
  }
  // Other spellings, and the flags of groups, take only what is still free.
  for (const placed of settable) {
    const { field } = placed;
    for (const flag of [...(field.fields ? flagsOf(field) : []), ...dottedFlagsOf(field)]) claim(flag, placed, 0);
  }
  return table;
}

/** Its path, with the indexes and keys that the flag gave. */
export function pathOf({ depth, keys, field }: Target): string {
  return depth > 0 || field.undeclared ? keys.join('.') : field.path;
}

/** A flag that is a boolean in one case and not in another takes a value, since the case is not yet known. */
export function isSwitch(targets: readonly Pick<Target, 'field'>[]): boolean {
  return targets.length > 0 && targets.every(({ field }) => field.type === 'boolean' || isTextSwitch(field));
}

/** Text that a schema library reads as a boolean, as `z.stringbool()` does. */
const isTextSwitch = ({ options }: FieldInfo): boolean => options.delegated?.doc?.type === 'boolean';

/** Being text, such a switch also takes one of its words from the next argument. */
export function takesWord(targets: readonly Target[], word: string): boolean {
  return targets.some(({ field }) => {
    if (!isTextSwitch(field)) return false;
    const { delegated, nullable } = field.options;
    const words = ['', ...BOOLEAN_WORDS.keys(), ...(delegated?.doc?.words ?? []), ...(nullable ? ['null'] : [])];
    return words.some((each) => each.toLowerCase() === word.toLowerCase());
  });
}

/** A group's flag is always known only if it can be set to null. */
export function hasFlag({ fields, options }: FieldInfo): boolean {
  return !fields || Boolean(options.nullable);
}
