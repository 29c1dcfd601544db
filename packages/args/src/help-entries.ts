import type { DocField, DocGroup, FieldInfo } from '@cfgstack/core';
import { flagsOf } from './flags.js';
import { membersOf } from './members.js';
import { type FlagTable, isSwitch } from './table.js';

/** One flag of the help text, and what is said of it. */
export type Entry = readonly [flags: string, lines: readonly string[]];

/** Every declaration at each path. There are several where the cases of a variant share a name. */
type Declarations = ReadonlyMap<string, readonly FieldInfo[]>;

/** Gives the function that lists a group's own flags. */
export function entryWriter(fields: readonly FieldInfo[], table: FlagTable): (group: DocGroup) => Entry[] {
  const declarations = byPath(fields);

  function ofGroup(group: DocGroup): Entry[] {
    return [...nullEntry(group), ...group.fields.flatMap(ofField)];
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
    if (!flag || table.get(flag)?.every(({ field }) => field.path !== group.path)) return [];
    const facts = [group.env?.[0] && `env: ${group.env[0]}`, conditionOf(group, declarations)].filter(Boolean);
    return [[`${flag}=null`, ['Set the whole group to null', ...(facts.length > 0 ? [`(${facts.join('; ')})`] : [])]]];
  }

  return ofGroup;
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
  const sharers = table.get(flags[0] ?? '') ?? infos.map((each) => ({ field: each }));
  const type = isSwitch(sharers) ? `[=${typeOf(field)}]` : ` <${typeOf(field)}>`;
  const facts = [
    field.env.length > 0 && `env: ${field.env.join(', ')}`,
    defaultOf(field),
    unitOf(field),
    needOf(field, declarations),
    field.secret && 'secret',
    field.public && 'public',
  ];
  const description = field.description?.split(/\r?\n/) ?? [];
  return [flags.join(', ') + type, [...description, `(${facts.filter(Boolean).join('; ')})`]];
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

function unitOf({ unit, item }: DocField): string | undefined {
  if (item) return unitOf(item);
  return unit && `a bare number is in ${unit}`;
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
