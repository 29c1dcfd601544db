import { type FieldInfo, SchemaError } from '@cfgstack/core';

/** The field that a flag sets, and where its value goes in the tree. */
export interface Target {
  readonly field: FieldInfo;
  readonly keys: readonly string[];
  /** How many indexes and record keys lead to it. */
  readonly depth: number;
  /** Among a field's own flags, the lowest that is given wins. */
  readonly rank: number;
}

export const withDashes = (flag: string): string => {
  const name = flag.replace(/^-+/, '');
  return name.length === 1 ? `-${name}` : `--${name}`;
};

const kebab = (key: string): string =>
  key.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s\b)[a-z])|[_.\s]/g, '-').toLowerCase();

const isHole = (key: string): boolean => key === '<n>' || key === '<key>';

/** A field's flags, the main one first. Inside an item they are dotted: `--servers.<n>.port`. */
export function flagsOf({ options, keys }: FieldInfo): string[] {
  if (keys.some(isHole)) return [`--${keys.map(kebab).join('.')}`];
  return options.flag ? [options.flag].flat().map(withDashes) : [`--${keys.map(kebab).join('-')}`];
}

export const leavesOf = (fields: readonly FieldInfo[]): FieldInfo[] =>
  fields.flatMap((field) => (field.fields ? leavesOf(field.fields) : field));

export function flagTable(fields: readonly FieldInfo[]): Map<string, Target> {
  const table = new Map<string, Target>();
  const leaves = leavesOf(fields);
  for (const field of leaves) {
    for (const [rank, flag] of flagsOf(field).entries()) {
      const owner = table.get(flag)?.field;
      if (owner) throw new SchemaError(`${field.path} and ${owner.path} have the same flag ${flag}; give one another`);
      table.set(flag, { field, keys: field.keys, depth: 0, rank });
    }
  }
  for (const field of leaves.filter(({ options }) => !options.flag)) {
    const { keys } = field;
    for (const flag of [`--${keys.join('.')}`, `--${keys.map(kebab).join('.')}`]) {
      if (!table.has(flag)) table.set(flag, { field, keys, depth: 0, rank: 0 });
    }
  }
  return table;
}

/** Follows the dotted rest of a flag into a field. A record's key may itself hold dots. */
function descend(
  field: FieldInfo,
  words: readonly string[],
  keys: readonly string[],
  depth: number,
): Target | undefined {
  const [word, ...rest] = words;
  if (word === undefined) return field.fields ? undefined : { field, keys, depth, rank: 0 };
  for (const child of field.fields ?? []) {
    const key = child.keys.at(-1) as string;
    if (word === key || word === kebab(key)) return descend(child, rest, [...keys, key], depth);
  }
  if (!field.item || !word) return undefined;
  if (field.type === 'list')
    return /^\d+$/.test(word) ? descend(field.item, rest, [...keys, word], depth + 1) : undefined;
  for (let taken = 1; taken <= words.length; taken++) {
    const found = descend(field.item, words.slice(taken), [...keys, words.slice(0, taken).join('.')], depth + 1);
    if (found) return found;
  }
  return undefined;
}

export function findTarget(table: ReadonlyMap<string, Target>, flag: string): Target | undefined {
  let found = table.get(flag);
  for (let dot = flag.indexOf('.'); !found && dot > 0; dot = flag.indexOf('.', dot + 1)) {
    const holder = table.get(flag.slice(0, dot));
    found = holder && descend(holder.field, flag.slice(dot + 1).split('.'), holder.keys, 0);
  }
  return found;
}
