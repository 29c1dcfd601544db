import { isPlainObject } from '@cfgstack/core';
import { sameData } from './same-data.js';
import type { Members, Shape } from './shape/types.js';

/**
 * What the library is given for the values that the fields read.
 * Fields hold the library's defaults only to show them. They are taken out again, since the library has its own way
 * with a default: Zod neither checks nor transforms one.
 */
export function inputFor(shape: Shape, value: unknown): unknown {
  if (shape.kind === 'list' && Array.isArray(value)) return value.map((item) => inputFor(shape.item, item));
  if (!isPlainObject(value)) return value;
  switch (shape.kind) {
    case 'record':
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inputFor(shape.item, item)]));
    case 'object':
      return membersFor(shape.members, value);
    case 'variant':
      return { [shape.tag]: value[shape.tag], ...membersFor(shape.cases.get(value[shape.tag] as string), value) };
    default:
      return value;
  }
}

function membersFor(members: Members | undefined, values: Record<string, unknown>): Record<string, unknown> {
  const entries = [...(members ?? [])].flatMap(([name, member]) => {
    const read = Object.hasOwn(values, name) ? values[name] : undefined;
    const value = read === undefined ? member.default : read;
    const input = inputFor(member, value);
    const isLeftToLibrary =
      member.optional &&
      !member.isInherited &&
      member.default !== undefined &&
      sameData(input, inputFor(member, member.default));
    return value === undefined || isLeftToLibrary ? [] : [[name, input]];
  });
  return Object.fromEntries(entries);
}
