import { isPlainObject, Secret } from '@cfgstack/core';

/** A configuration as JavaScript would write it. JSON would lose bigints, maps, `undefined` and `Infinity`. */
export function printValue(value: unknown, indent = ''): string {
  const inner = (member: unknown): string => printValue(member, `${indent}  `);
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0 ? open + close : [open, ...lines.map((line) => `  ${line},`), close].join(`\n${indent}`);

  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Secret || value instanceof RegExp) return String(value);
  if (value instanceof URL || value instanceof Date) return `${value.constructor.name}(${JSON.stringify(value)})`;
  if (value instanceof Uint8Array) return `Uint8Array(${value.join(', ')})`;
  if (Array.isArray(value)) return block('[', value.map(inner), ']');
  if (value instanceof Set) return block('Set {', [...value].map(inner), '}');
  if (value instanceof Map) {
    const entries = [...value].map(([key, item]) => `${inner(key)} => ${inner(item)}`);
    return block('Map {', entries, '}');
  }
  const members = Object.entries(value).map(([key, member]) => `${printKey(key)}: ${inner(member)}`);
  return block(isPlainObject(value) ? '{' : `${value.constructor.name} {`, members, '}');
}

const printKey = (key: string): string => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key));
