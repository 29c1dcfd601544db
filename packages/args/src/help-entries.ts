import { type DocField, type DocGroup, type FieldInfo, membersOf } from '@cfgstack/core';
import { flagsOf } from './flags.js';
import { type FlagTable, isSwitch } from './table.js';
import { anyKeyOf } from './targets.js';

/** One flag of the help text, and what is said of it. */
export type Entry = readonly [flags: string, lines: readonly string[]];

/** Every declaration at each path. There are several where the cases of a variant share a name. */
type Declarations = ReadonlyMap<string, readonly FieldInfo[]>;

/** Gives the function that lists a group's own flags. */
export function entryWriter(fields: readonly FieldInfo[], table: FlagTable): (group: DocGroup) => Entry[] {
  const declarations = byPath(fields);

  function ofGroup(group: DocGroup): Entry[] {
    return [...nullEntry(group), ...group.fields.flatMap(ofField), ...openEntry(group)];
  }

  function ofField(field: DocField): Entry[] {
    return [field, ...(field.alternatives ?? [])].flatMap((declared) => {
      const { fields: members, item } = declared;
      if (members) return ofGroup({ ...declared, fields: members });
      return [entryOf(declared, declarations, table), ...(item?.fields ? ofField(item) : [])];
    });
  }

  function nullEntry(group: DocGroup): Entry[] {
    const info = group.nullable ? declarations.get(group.path)?.find((each) => each.fields) : undefined;
    const [flag] = info ? flagsOf(info) : [];
    if (!flag || table.fields.get(flag)?.every(({ field }) => field.path !== group.path)) return [];
    const facts = [group.env?.[0] && `env: ${group.env[0]}`, conditionOf(group, declarations)];
    return [[`${flag}=null`, ['Set the whole group to null', ...inBrackets(facts)]]];
  }

  /** The top level has none, as every misspelt flag would be one of its keys. */
  function openEntry(group: DocGroup): Entry[] {
    const info = declarations.get(group.path)?.find(({ options }) => options.open);
    if (!group.open || !info) return [];
    const facts = [group.env?.[0] && `env: ${group.env[0]}, as a JSON object`, conditionOf(group, declarations)];
    return [
      [`${flagsOf(anyKeyOf(info))[0]} <value>`, ['Set any other key; dots lead further in', ...inBrackets(facts)]],
    ];
  }

  return ofGroup;
}

function inBrackets(facts: readonly unknown[]): string[] {
  const stated = facts.filter(Boolean);
  return stated.length > 0 ? [`(${stated.join('; ')})`] : [];
}

function byPath(fields: readonly FieldInfo[], found = new Map<string, FieldInfo[]>()): Declarations {
  for (const field of fields) {
    found.set(field.path, [...(found.get(field.path) ?? []), field]);
    byPath(field.item ? [field.item] : membersOf(field), found);
  }
  return found;
}

function entryOf(field: DocField, declarations: Declarations, table: FlagTable): Entry {
  const infos = declarations.get(field.path) ?? [];
  const info = infos.find((each) => flagsOf(each)[0] === field.flag) ?? infos[0];
  const flags = info ? flagsOf(info) : [];
  const sharers = table.fields.get(flags[0] ?? '') ?? infos.map((each) => ({ field: each }));
  const type = isSwitch(sharers) ? `[=${typeOf(field)}]` : ` <${typeOf(field)}>`;
  const facts = [
    field.env.length > 0 && `env: ${field.env.join(', ')}`,
    defaultOf(field),
    ...unitsOf(field),
    field.keysFrom && `its keys are the items of ${field.path.replace(/[^.]*$/, '')}${field.keysFrom}`,
    needOf(field, declarations),
    field.secret && 'secret',
    field.public && 'public',
  ];
  const description = field.description?.split(/\r?\n/) ?? [];
  return [flags.join(', ') + type, [...description, ...inBrackets(facts)]];
}

function typeOf({ type, values, words = [], item, nullable }: DocField): string {
  if (!item || item.fields) return [...(values ?? [type]), ...words, ...(nullable ? ['null'] : [])].join('|');
  return `${type} of ${typeOf(item)}${nullable ? ', or null' : ''}`;
}

function defaultOf(field: DocField): string | undefined {
  const own = field.default === undefined ? undefined : valueText(field);
  if (field.computed) return `default: from other settings${own === undefined ? '' : `, else ${own}`}`;
  return own === undefined ? undefined : `default: ${own}`;
}

function valueText({ type, nullable, default: value }: DocField): string {
  if (typeof value === 'string' && /^\S+$/.test(value) && !(nullable && value === 'null')) return value;
  return type === 'duration' && typeof value === 'number' ? `${value}ms` : JSON.stringify(value);
}

function unitsOf({ unit, month, year, item }: DocField): (string | undefined)[] {
  if (item) return unitsOf(item);
  return [unit && `a bare number is in ${unit}`, month && `a month is ${month}`, year && `a year is ${year}`];
}

function needOf(field: DocField, declarations: Declarations): string | undefined {
  const condition = conditionOf(field, declarations);
  if (condition) return `${field.required ? 'required' : 'only'} ${condition}`;
  return field.required ? 'required' : undefined;
}

function conditionOf({ when = [] }: Pick<DocField, 'when'>, declarations: Declarations): string | undefined {
  const clauses = when.map(({ path, values }) => {
    if (values) return `${path} is ${values.join(' or ')}`;
    return `${path} is ${declarations.get(path)?.every(({ type }) => type === 'boolean') ? 'true' : 'set'}`;
  });
  return clauses.length > 0 ? `when ${clauses.join(' and ')}` : undefined;
}
