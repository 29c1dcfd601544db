import type { AnyOptions } from '../contracts/options.js';
import { isPlainObject } from '../values/plain.js';
import { makeField } from './field.js';
import { KINDS, type Kind } from './kinds.js';
import { refuseSchema } from './schema-error.js';
import type { Field, Fields, Schema } from './types.js';

export const isField = (declared: Schema): declared is Field => Boolean(declared['~field']);

/** What the schema has at one place, checked for callers without types. A plain object is a group. */
export function readDeclaration(declared: Schema, path: string): { field: Field; kind: Kind } {
  if (!isPlainObject(declared)) refuseSchema(path, 'is not a field');
  const field = isField(declared) ? declared : makeField('group', {}, { fields: declared as Fields });
  const kind = KINDS[field['~field']] ?? refuseSchema(path, 'is not a field');
  for (const option of Object.keys(field.options)) {
    if (!kind.options.includes(option as keyof AnyOptions)) {
      refuseSchema(path, `has ${option}, not an option of ${field.type}`);
    }
  }
  return { field, kind };
}
