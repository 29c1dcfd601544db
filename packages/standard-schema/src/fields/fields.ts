import { type Field, type Fields, field, group, type StandardSchema, variant } from '@cfgstack/core';
import { readLoosely } from '../loose-values.js';
import type { FromSchemaOptions } from '../options.js';
import { fits } from '../shape/defaults.js';
import { bodiesOf, holdsSecret, type Members, type Shape, type ShapeOf } from '../shape/types.js';
import { adviceOnText, delegationFor } from './delegation.js';
import { namesFor } from './names.js';
import { inside, itemIn, type Place, topOf } from './place.js';

/** Options are put together at run time, so the factories' types have nothing to check. */
type Options = Record<never, never>;

/** The group for a whole object, which `schema` checks and gives the result of. */
export function rootFieldFor(
  shape: ShapeOf<'object' | 'variant'>,
  schema: StandardSchema,
  options: FromSchemaOptions,
): Field {
  const place = topOf(shape, options);
  // The result is always the library's own, so it is never absent and never a `Secret`: its members are secret instead.
  // The keys that it does not declare could not be, so a secret one takes none.
  const own = { optional: undefined, nullable: undefined, secret: undefined, ...(place.secret && { open: undefined }) };
  return branchFor(shape, place, { ...own, schema, public: options.public, prefix: options.prefix });
}

/** The field or group that reads what a shape takes. Limits such as `minimum` are left to the library, which words them. */
function fieldFor(shape: Shape, place: Place, names: Options = {}): Field {
  if (shape.kind === 'object' || shape.kind === 'variant') return branchFor(shape, place, names);
  const options = stated({ ...names, ...leafOptions(shape, place) });
  switch (shape.kind) {
    case 'string':
      return field.string(stated({ ...options, advise: adviceOnText(shape) }));
    case 'boolean':
    case 'number':
      return field[shape.kind](options);
    case 'integer':
      return field.int(options);
    case 'enum':
      return field.enum(shape.values, options);
    case 'list':
    case 'record': {
      const item = fieldFor(asItem(shape.item), itemIn(place, shape.item));
      return shape.kind === 'list' ? field.list(item, options) : field.record(item, options);
    }
    default:
      return field.schema(looseReader(shape), { ...options, ...(holdsSecret(shape) && { secret: true }) });
  }
}

function branchFor(shape: ShapeOf<'object' | 'variant'>, place: Place, more: Options): Field {
  const options = { ...groupOptions(shape, place), ...more };
  if (shape.kind === 'object') return group(fieldsFor(shape.members, place), stated(options));

  const cases = Object.fromEntries([...shape.cases].map(([value, { members }]) => [value, fieldsFor(members, place)]));
  const { env, flag } = shape.tagShape.notes;
  const { variable, adviceOnEmpty } = delegationFor(shape.tagShape, inside(place, shape.tag, shape.tagShape));
  const tagOptions = { default: shape.tagShape.default, env, flag, delegated: { variable, adviceOnEmpty } };
  return variant(shape.tag, cases, stated({ ...options, ...tagOptions }));
}

function fieldsFor(members: Members, place: Place): Fields {
  const names = namesFor(members, place);
  return Object.fromEntries(
    [...members].map(([name, member]) => [name, fieldFor(member, inside(place, name, member), names.get(name))]),
  );
}

/** An item is there or not, and has no name of its own. */
function asItem(shape: Shape): Shape {
  const { description, secret, reloadable, trim, verbatim } = shape.notes;
  const notes = { description, secret, reloadable, trim, verbatim };
  return { ...shape, optional: false, mayBeAbsent: false, default: undefined, fillsIn: false, notes };
}

function groupOptions(shape: Shape, place: Place): Options {
  const { notes, nullable, optional, default: fallback } = shape;
  const { description, title, reloadable, unprefixed, key } = notes;
  return {
    description,
    title,
    reloadable,
    unprefixed,
    key,
    secret: place.isMarked || undefined,
    nullable: nullable || undefined,
    // With a default it is never absent, and its members show their parts of that.
    optional: (optional && !fallback) || undefined,
    open: bodiesOf(shape).some(({ rest }) => rest) || undefined,
  };
}

function leafOptions(shape: Shape, place: Place): Options {
  const { title, description = title, trim, ...own } = shape.notes;
  return {
    ...own,
    description,
    trim: shape.kind === 'string' ? trim : undefined,
    secret: place.isMarked || undefined,
    allowEmpty: place.allowEmpty || undefined,
    default: shape.default,
    example: fits(shape, shape.example) ? shape.example : undefined,
    nullable: shape.nullable || undefined,
    // The library's defaults count with or without `useDefaults()`.
    optional: shape.optional || shape.mayBeAbsent || shape.default !== undefined || undefined,
    delegated: delegationFor(shape, place),
  };
}

const stated = (options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

/** Passes a value on to the library, and refuses only the lack of one, so that it can be reported as missing. */
function looseReader(shape: Shape): StandardSchema {
  function validate(value: unknown): ReturnType<typeof readLoosely> {
    if (value === undefined) return { issues: [{ message: 'is missing' }] };
    // A default is a value already, even if it is text that could be read as another.
    if (value === shape.default) return { value };
    const reading = readLoosely(shape, value);
    return reading.issues && shape.isLenient ? { value } : reading;
  }
  return { '~standard': { validate } };
}
