import { type FieldInfo, SchemaError } from '@cfgstack/core';
import { dottedFlagsOf, flagsOf, kebab } from './flags.js';
import { everyPlaced, excludeEachOther, membersOf, type Placed } from './members.js';

/** The field that a flag sets, and where its value goes in the tree. */
export interface Target {
  readonly field: FieldInfo;
  readonly keys: readonly string[];
  /** How many indexes and record keys lead to it. */
  readonly depth: number;
  /** Among a field's own flags, the lowest that is given wins. */
  readonly rank: number;
}

/** Each flag outside items. One has several targets only where the cases of a variant share it. */
export type FlagTable = ReadonlyMap<string, readonly Target[]>;

export function flagTable(fields: readonly FieldInfo[]): FlagTable {
  const table = new Map<string, (Target & Placed)[]>();

  /** Gives the field that has the flag already, if there is one. */
  function claim(flag: string, placed: Placed, rank: number): FieldInfo | undefined {
    const owners = table.get(flag) ?? [];
    const rival = owners.find((owner) => !excludeEachOther(owner, placed));
    if (!rival) table.set(flag, [...owners, { ...placed, keys: placed.field.keys, depth: 0, rank }]);
    return rival?.field;
  }

  const settable = everyPlaced(fields).filter(({ field }) => hasFlag(field));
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

/** What a flag sets, inside items too. Empty for an unknown flag. */
export function targetsOf(table: FlagTable, flag: string): readonly Target[] {
  let found = table.get(flag) ?? [];
  for (let dot = flag.indexOf('.'); found.length === 0 && dot > 0; dot = flag.indexOf('.', dot + 1)) {
    const holders = table.get(flag.slice(0, dot))?.filter(({ field }) => field.item) ?? [];
    found = holders.flatMap((holder) => descend({ ...holder, rank: 0 }, flag.slice(dot + 1).split('.')));
  }
  return found;
}

/** A flag that is a boolean in one case and not in another takes a value, since the case is not yet known. */
export function isSwitch(targets: readonly Pick<Target, 'field'>[]): boolean {
  return targets.length > 0 && targets.every(({ field }) => field.type === 'boolean');
}

/** A group has a flag only to be set to null. */
function hasFlag({ fields, options }: FieldInfo): boolean {
  return !fields || Boolean(options.nullable);
}

/** Follows the dotted rest of a flag into a field. A record's key may itself hold dots. */
function descend(from: Target, words: readonly string[]): Target[] {
  const { field, keys, depth } = from;
  const [word, ...rest] = words;
  if (word === undefined) return hasFlag(field) ? [from] : [];
  if (!field.item) {
    return membersOf(field).flatMap((member) => {
      const key = member.keys.at(-1) as string;
      return word === key || word === kebab(key) ? descend({ ...from, field: member, keys: [...keys, key] }, rest) : [];
    });
  }

  const item = { ...from, field: field.item, depth: depth + 1 };
  if (field.type === 'list') return /^\d+$/.test(word) ? descend({ ...item, keys: [...keys, word] }, rest) : [];
  for (let taken = 1; word && taken <= words.length; taken++) {
    const found = descend({ ...item, keys: [...keys, words.slice(0, taken).join('.')] }, words.slice(taken));
    if (found.length > 0) return found;
  }
  return [];
}
