import { isPlainObject } from '@cfgstack/core';
import { readLoosely } from './loose-values.js';
import { type Body, type ByCase, isBranch, type Members, memberOf, type Shape } from './shape/types.js';

type Values = Readonly<Record<string, unknown>>;

/**
 * What the library is given for the values that the fields read. Those hold no defaults, since the library has its
 * own way with one: Zod 4 neither checks nor transforms it. Only the defaults that it would not apply are put in.
 */
export function inputFor(shape: Shape, value: unknown): unknown {
  if (shape.kind === 'list' && Array.isArray(value)) return value.map((item) => inputFor(shape.item, item));
  if (!isPlainObject(value)) return value;
  switch (shape.kind) {
    case 'record':
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inputFor(shape.item, item)]));
    case 'object':
      return bodyFor(shape, value);
    case 'variant': {
      const { [shape.tag]: chosen = shape.tagShape.default, ...others } = value;
      const body = shape.cases.get(chosen as string);
      return { [shape.tag]: chosen, ...(body && bodyFor(body, others)) };
    }
    default:
      return value;
  }
}

function bodyFor({ members, rest }: Body, values: Values): Values {
  const declared = [...members].map(([name, member]) => {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    return [name, member.byCase ? caseMemberFor(member, value, values, members) : memberFor(member, value)] as const;
  });
  const undeclared = Object.entries(values).flatMap(([key, value]) =>
    rest && !members.has(key) ? [[key, readAs(rest, value)] as const] : [],
  );
  return Object.fromEntries([...declared, ...undeclared].filter(([, value]) => value !== undefined));
}

function memberFor(member: Shape, value: unknown): unknown {
  if (holdsValue(member, value)) return inputFor(member, value);
  if (member.default !== undefined) {
    const isLeftToLibrary = member.optional && !member.isInherited;
    return isLeftToLibrary ? undefined : member.default;
  }
  // An object has no value of its own, so it is there unless it may be absent, or the library may supply it whole.
  const isThere = isBranch(member) && !member.optional && !(member.mayBeAbsent && needsValue(member));
  return isThere ? inputFor(member, value ?? {}) : undefined;
}

/** A member of cases that were read as one object. With a tag, it is what it would be in a variant. */
function caseMemberFor(member: Shape, value: unknown, values: Values, members: Members): unknown {
  const { tag, shapes } = member.byCase as ByCase;
  const fallback = members.get(tag)?.default;
  const chosen = (values[tag] ?? fallback) as string;
  if (member.isInherited && chosen === fallback && !holdsValue(member, value)) return member.default;

  const own = shapes.get(shapes.has(chosen) ? chosen : likelyCase(member.byCase as ByCase, values, members));
  if (!own) return shapes.has(chosen) ? undefined : memberFor(member, value);
  if (member.kind !== 'union') return memberFor(own, value);
  return memberFor(own, own.kind === 'string' && typeof value === 'number' ? `${value}` : readAs(own, value));
}

/** Without a tag, the first case that lacks nothing tells how to read a member that differs between the cases. */
function likelyCase({ tag, shapes }: ByCase, values: Values, members: Members): string {
  const lacksMember = (name: string): boolean =>
    [...members].some(([key, member]) => {
      const own = member.byCase?.tag === tag ? member.byCase.shapes.get(name) : undefined;
      return own !== undefined && needsValue(own) && !holdsValue(member, values[key]);
    });
  return [...shapes.keys()].find((name) => !lacksMember(name)) ?? '';
}

/** Whether a provider has set any part of it. */
function holdsValue(shape: Shape, value: unknown): boolean {
  if (!isBranch(shape) || !isPlainObject(value)) return value !== undefined;
  return Object.entries(value).some(([name, part]) => {
    const member = memberOf(shape, name);
    return member ? holdsValue(member, part) : part !== undefined;
  });
}

/** Whether the library, going by its description, refuses the member when nothing in it is set. */
export function needsValue(member: Shape): boolean {
  if (member.optional || member.isPreprocessed || member.default !== undefined) return false;
  return member.kind !== 'object' || [...member.members.values()].some(needsValue);
}

/** For a value that was read before its shape was known. What does not fit is left for the library to refuse. */
function readAs(shape: Shape, value: unknown): unknown {
  if (shape.kind === 'string' && typeof value === 'boolean') return `${value}`;
  const reading = readLoosely(shape, value);
  return reading.issues ? value : reading.value;
}
