import type { DocField, FieldInfo, ReadContext } from '@cfgstack/core';
import { flagsOf, leavesOf } from './flags.js';

type Entry = readonly [flags: string, lines: readonly string[]];

/** Flags longer than this put their text on the next line, so that one of them does not push the whole column out. */
const WIDEST = 36;

function typeOf({ type, values, item }: DocField): string {
  if (values) return values.join('|');
  return item && !item.fields ? `${type} of ${typeOf(item)}` : type;
}

function defaultOf({ type, default: value }: DocField): string {
  if (typeof value === 'string' && /^\S+$/.test(value)) return value;
  return type === 'duration' && typeof value === 'number' ? `${value}ms` : JSON.stringify(value);
}

function entriesOf(field: DocField, infos: ReadonlyMap<string, FieldInfo>): Entry[] {
  if (field.fields) return field.fields.flatMap((member) => entriesOf(member, infos));
  const facts = [
    field.env[0] && `env: ${field.env.join(', ')}`,
    field.default !== undefined && `default: ${defaultOf(field)}`,
    field.required && 'required',
    field.secret && 'secret',
  ];
  const flags = flagsOf(infos.get(field.path) as FieldInfo).join(', ');
  const type = field.type === 'boolean' ? '[=boolean]' : ` <${typeOf(field)}>`;
  const lines = [...(field.description?.split(/\r?\n/) ?? []), `(${facts.filter(Boolean).join('; ')})`];
  return [[flags + type, lines], ...(field.item?.fields ? entriesOf(field.item, infos) : [])];
}

const withItems = (fields: readonly FieldInfo[]): FieldInfo[] =>
  leavesOf(fields).flatMap((field) => [field, ...withItems(field.item ? [field.item] : [])]);

export function helpText(context: ReadContext, helpFlags: readonly string[]): string {
  const infos = new Map(withItems(context.fields).map((field) => [field.path, field]));
  const own = context.providers
    .flatMap((provider) => provider.ownFlags ?? [])
    .map(
      ({ flag, env, description }): Entry => [`${flag} <value>`, env ? [description, `(env: ${env})`] : [description]],
    );

  const sections = context.doc().groups.map(({ title, path, description, fields }) => {
    const entries = fields.flatMap((field) => entriesOf(field, infos));
    if (!path) entries.push(...own, [helpFlags.join(', '), ['Show this help']]);
    return { heading: `${title ?? (path || 'Options')}:${description ? ` ${description}` : ''}`, entries };
  });
  const lengths = sections.flatMap(({ entries }) => entries.map(([flags]) => flags.length));
  const width = lengths.reduce((widest, length) => (length > WIDEST ? widest : Math.max(widest, length)), 0);
  const margin = '\n'.padEnd(width + 5);
  const layOut = ([flags, lines]: Entry): string =>
    `  ${flags.length > width ? flags + margin : flags.padEnd(width + 2)}${lines.join(margin)}`;

  const program = process.argv[1]?.split(/[\\/]/).pop() ?? 'program';
  const blocks = sections.flatMap(({ heading, entries }) =>
    entries[0] ? [heading, ...entries.map(layOut)].join('\n') : [],
  );
  return `${[`Usage: ${program} [options]`, ...blocks].join('\n\n')}\n`;
}
