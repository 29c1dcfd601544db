import { isPlainObject } from '@cfgstack/core';
import type { Body, Members, Shape } from './types.js';

/**
 * Gives a shape its default. That of an object is shared out among its members, which a provider then sets one by one.
 * One that the field could not hold is left to the library alone.
 */
export function withDefault(shape: Shape, value: unknown, isInherited = false): Shape {
  if (!fits(shape, value)) return shape;
  const own = { default: value, isInherited, ...(isInherited && { fillsIn: undefined }) };
  if (!isPlainObject(value)) return { ...shape, ...own };
  if (shape.kind === 'object') return { ...shape, ...own, members: sharedOut(shape.members, value) };
  if (shape.kind !== 'variant') return { ...shape, ...own };

  const chosen = value[shape.tag] as string;
  const body = shape.cases.get(chosen) as Body;
  const cases = new Map(shape.cases).set(chosen, { ...body, members: sharedOut(body.members, value) });
  return { ...shape, ...own, cases, tagShape: withDefault(shape.tagShape, chosen, true) };
}

function sharedOut(members: Members, values: Record<string, unknown>): Members {
  return new Map(
    [...members].map(([name, member]) => [
      name,
      Object.hasOwn(values, name) ? withDefault(member, values[name], true) : member,
    ]),
  );
}

/** Whether the field for a shape can hold a value. A library's default need not pass its own schema. */
export function fits(shape: Shape, value: unknown): boolean {
  if (value === null) return !!shape.nullable;
  switch (shape.kind) {
    case 'string':
    case 'boolean':
    case 'number':
      return typeof value === shape.kind;
    case 'integer':
      return Number.isSafeInteger(value);
    case 'enum':
      return shape.values.includes(value as string);
    case 'list':
      return Array.isArray(value) && value.every((item) => item !== '' && fits(shape.item, item));
    case 'record':
      return isPlainObject(value) && Object.values(value).every((item) => item !== '' && fits(shape.item, item));
    case 'object':
      return isPlainObject(value) && membersFit(shape.members, value);
    case 'variant': {
      if (!isPlainObject(value)) return false;
      const { [shape.tag]: chosen, ...rest } = value;
      const body = shape.cases.get(chosen as string);
      return !!body && membersFit(body.members, rest);
    }
    default:
      return value !== undefined;
  }
}

function membersFit(members: Members, values: Record<string, unknown>): boolean {
  return (
    Object.keys(values).every((name) => members.has(name)) &&
    [...members].every(([name, member]) =>
      Object.hasOwn(values, name) ? fits(member, values[name]) : member.optional || member.byCase,
    )
  );
}
