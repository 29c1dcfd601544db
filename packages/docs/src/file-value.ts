import { createManager, type DocField, field, type Schema } from '@cfgstack/core';
import { memberOf, type Tags, withTagOf } from './declarations.js';

const UNITS = Object.entries({ d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 });

function durationText(milliseconds: number): string {
  const [unit, size] = UNITS.find(([, size]) => milliseconds && milliseconds % size === 0) ?? ['ms', 1];
  return `${milliseconds / size}${unit}`;
}

/** A field that cuts the text of a list or record into its parts, and keeps each single value as written. */
function splitterOf({ type, item, fields, separator }: DocField): Schema {
  if (fields) return Object.fromEntries(fields.map((member) => [member.keys.at(-1), splitterOf(member)]));
  const options = { optional: true, allowEmpty: true };
  if (!item) return type === 'json' || type === 'schema' ? field.json({ optional: true }) : field.string(options);
  const split = { ...options, separator };
  return type === 'list' ? field.list(splitterOf(item), split) : field.record(splitterOf(item), split);
}

/** A field that reads the text of this one into plain data, for the types that a file has a form for. */
function readerOf(described: DocField): Schema | undefined {
  const { type, item, values = [], thousands } = described;
  if (item || type === 'json') return splitterOf(described);
  if (type === 'int' || type === 'port' || type === 'bigint') return field.int({ thousands });
  if (type === 'enum') return field.enum(values);
  if (type === 'number') return field.number({ thousands });
  return type === 'boolean' ? field.boolean() : undefined;
}

/** Core does the reading, so that `0x10` or `yes` means here what it means in a load. */
function parsed(described: DocField, text: string): unknown {
  const value = readerOf(described);
  if (!value || described.words?.some((word) => word.toLowerCase() === text.toLowerCase())) return text;
  try {
    const data = createManager()
      .strict()
      .onWarning(() => {})
      .addValueProviders({ name: 'default', read: () => new Map([['VALUE', text]]) })
      .load({ value }).value;
    // An integer that JSON would round makes this throw, and so stays text.
    return JSON.parse(JSON.stringify(data));
  } catch {
    // It may be meant for a ParserProvider.
    return text;
  }
}

/** A default or example as a file would hold it: typed, durations with a unit, a group's members under their keys. */
export function fileValue(described: DocField, given: unknown, tags: Tags = new Map()): unknown {
  const { type, item, fields } = described;
  if (type === 'duration' && typeof given === 'number') return durationText(given);
  const value = typeof given === 'string' ? parsed(described, given) : given;
  if (typeof value !== 'object' || value === null || !(item || fields)) return value;
  if (Array.isArray(value)) return item ? value.map((each) => fileValue(item, each, tags)) : value;

  const known = withTagOf(described, value, tags);
  const entries = Object.entries(value).map(([name, each]) => {
    const member = memberOf(described, name, known);
    const inner = member ?? item;
    return [member?.keys.at(-1) ?? name, inner ? fileValue(inner, each, known) : each];
  });
  return Object.fromEntries(entries);
}
