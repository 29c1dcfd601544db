import type { AnyOptions } from '../contracts/options.js';
import { MILLISECONDS } from '../parse/duration.js';
import { isPlainObject } from '../values/plain.js';
import { makeField } from './field.js';
import { GROUP_MARK } from './group.js';
import type { Kind } from './kinds.js';
import { refuseSchema } from './schema-error.js';
import type { Field, Fields, Schema } from './types.js';

export const isField = (declared: unknown): declared is Field => Boolean((declared as Field | undefined)?.['~field']);

/** What the schema has at one place, checked for callers without types. A plain object is a group. */
export function readDeclaration(declared: Schema, path: string): Field {
  if (!isField(declared) && '~standard' in Object(declared)) {
    refuseSchema(
      path,
      'is a Standard Schema; wrap an object in fromSchema() from @cfgstack/standard-schema, or one value in field.schema()',
    );
  }
  if (typeof declared === 'function') refuseSchema(path, 'is a function; call it, as in field.string()');
  if (!isPlainObject(declared)) refuseSchema(path, 'is not a field');
  const field = isField(declared) ? declared : makeField('group', {}, { fields: declared as Fields });
  if (field.fields) checkSpread(field, path);
  return field;
}

/** In `{ ...db, port }` the new field stands beside the group's members, where nothing would read it. */
function checkSpread(group: Field, path: string): void {
  const fix = 'use extend(group, { ... }) to add fields to a group';
  for (const [name, value] of Object.entries(group)) {
    const isOwnPart = (name === 'fields' || name === 'cases' || name === 'options') && !isField(value);
    if (!isOwnPart && holdsField(value)) refuseSchema(path, `has ${name} beside a spread group; ${fix}`);
  }
  const marks = Object.getOwnPropertySymbols(group).filter(({ description }) => description === GROUP_MARK);
  if (marks.length > 1) refuseSchema(path, `is a spread of two groups, which keeps only the last; ${fix}`);
}

const holdsField = (value: unknown): boolean =>
  isPlainObject(value) && (isField(value) || Object.values(value).some(holdsField));

export function checkOptions({ '~field': factory, type, options }: Field, kind: Kind, path: string): void {
  // A plugin has put a delegated field together, and may give any type `allowEmpty`.
  for (const option of options.delegated ? [] : Object.keys(options)) {
    if (!kind.options.includes(option as keyof AnyOptions))
      refuseSchema(path, `has the option ${option}, which ${type} does not take; correct or remove it`);
  }
  const { unit } = options;
  // The value of a custom field or a Standard Schema may well be a function.
  if (typeof options.default === 'function' && factory !== 'custom' && factory !== 'schema') {
    refuseSchema(path, 'has a function as its default; give a value, or put the function in the defaults of its group');
  }
  if (unit !== undefined && !Object.hasOwn(MILLISECONDS, unit)) {
    refuseSchema(path, `has a bad unit; use one of ${Object.keys(MILLISECONDS).join(', ')}`);
  }
}
