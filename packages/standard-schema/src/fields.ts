import { type Field, type Fields, field, group, type StandardSchema, splitWords, variant } from '@cfgstack/core';
import { readLoosely } from './loose-values.js';
import { fits } from './shape/defaults.js';
import { holdsSecret, type Members, type Shape } from './shape/types.js';

/** Options are put together at run time, so the factories' types have nothing to check. */
type Options = Record<never, never>;

/** The field or group that reads what a shape takes. Limits such as `minimum` are left to the library, which words them. */
export function fieldFor(shape: Shape, more: Options = {}): Field {
  if (shape.kind === 'object') return group(fieldsFor(shape.members), stated({ ...more, ...groupOptions(shape) }));
  if (shape.kind === 'variant') {
    const cases = Object.fromEntries([...shape.cases].map(([value, members]) => [value, fieldsFor(members)]));
    const { env, flag } = shape.tagShape.notes;
    const tagOptions = { default: shape.tagShape.default, env, flag };
    return variant(shape.tag, cases, stated({ ...more, ...groupOptions(shape), ...tagOptions }));
  }

  const options = stated({ ...more, ...leafOptions(shape) });
  switch (shape.kind) {
    case 'string':
    case 'boolean':
    case 'number':
      return field[shape.kind](options);
    case 'integer':
      return field.int(options);
    case 'enum':
      return field.enum(shape.values, options);
    case 'list':
      return field.list(fieldFor(asItem(shape.item)), options);
    case 'record':
      return field.record(fieldFor(asItem(shape.item)), options);
    default:
      return field.schema(looseReader(shape), { ...options, ...(holdsSecret(shape) && { secret: true }) });
  }
}

function fieldsFor(members: Members): Fields {
  return Object.fromEntries([...members].map(([name, member]) => [name, fieldFor(member, keyFor(name))]));
}

/** A name that is a variable's already must stay so, where `K8S_HOST` would be taken for the words K8, S and HOST. */
function keyFor(name: string): Options {
  const isSplitAgain = name === name.toUpperCase() && splitWords(name).length > name.split(/[-_.]/).length;
  return isSplitAgain ? { key: name.toLowerCase() } : {};
}

/** An item is there or not, and has no name of its own. */
function asItem(shape: Shape): Shape {
  const { description, secret, reloadable } = shape.notes;
  return { ...shape, optional: false, default: undefined, notes: { description, secret, reloadable } };
}

function groupOptions({ notes, nullable, optional, default: fallback }: Shape): Options {
  const { env: _, flag: __, deprecatedEnv: ___, ...own } = notes;
  // With a default it is never absent, and its members show their parts of that.
  return { ...own, nullable: nullable || undefined, optional: (optional && !fallback) || undefined };
}

function leafOptions(shape: Shape): Options {
  const { title, description = title, ...own } = shape.notes;
  return {
    ...own,
    description,
    default: shape.default,
    example: fits(shape, shape.example) ? shape.example : undefined,
    nullable: shape.nullable || undefined,
    // The library's defaults count with or without `useDefaults()`.
    optional: shape.optional || shape.default !== undefined || undefined,
  };
}

const stated = (options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

/** Passes a value on to the library, and refuses only the lack of one, so that it can be reported as missing. */
function looseReader(shape: Shape): StandardSchema {
  function validate(value: unknown): ReturnType<typeof readLoosely> {
    if (value === undefined) return { issues: [{ message: 'is missing' }] };
    // A default is a value already, even if it is text that could be read as another.
    return value === shape.default ? { value } : readLoosely(shape, value);
  }
  return { '~standard': { validate } };
}
