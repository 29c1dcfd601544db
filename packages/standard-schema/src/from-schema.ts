import { type Field, SchemaError } from '@cfgstack/core';
import type { DescribedSchema } from './described-schema.js';
import { fieldFor } from './fields.js';
import { inputFor } from './input.js';
import { jsonSchemaOf } from './json-schema/convert.js';
import { notesIn } from './json-schema/types.js';
import { shapeOf } from './shape/read.js';
import type { Members, Shape, ShapeOf } from './shape/types.js';
import { validatorOf } from './validator.js';

/**
 * A whole Zod, ArkType or Valibot object as a schema, or as a group in one.
 * Each leaf gets its derived names and is read from text; the library then validates, and gives the result.
 */
export function fromSchema<Output, Input extends object>(
  object: DescribedSchema<Output, Input | undefined>,
): Field<Output, Partial<Input>> {
  refuseUndescribed(object);
  const validate = validatorOf(object);
  const shape = shapeOf(jsonSchemaOf(object));
  if (shape.kind !== 'object' && shape.kind !== 'variant') {
    throw new SchemaError('fromSchema needs an object with named members; for one value, use field.schema');
  }
  const schema = { '~standard': { validate: (values: unknown) => validate(inputFor(shape, values)) } };
  return fieldFor(asRoot(shape), { schema }) as Field<Output, Partial<Input>>;
}

/** The result is always the library's own, so it is never absent, and its secrecy goes to its members. */
function asRoot(shape: ShapeOf<'object' | 'variant'>): Shape {
  const { secret, ...notes } = shape.notes;
  const mark = (members: Members): Members =>
    new Map([...members].map(([name, member]) => [name, { ...member, notes: notesIn(member.notes, { secret }) }]));
  const root = { notes, optional: false, nullable: false };
  return shape.kind === 'object'
    ? { ...shape, ...root, members: mark(shape.members) }
    : { ...shape, ...root, cases: new Map([...shape.cases].map(([value, members]) => [value, mark(members)])) };
}

function refuseUndescribed(object: DescribedSchema): void {
  const standard = object?.['~standard'];
  if (!standard) {
    throw new SchemaError('fromSchema needs a Zod, ArkType or Valibot object, as in fromSchema(z.object({ ... }))');
  }
  if (standard.jsonSchema) return;
  const fixes: Readonly<Record<string, string>> = {
    valibot: 'wrap it in toStandardJsonSchema, from @valibot/to-json-schema',
    zod: 'use Zod 4.2 or later, and for zod/mini wrap it in z.toJSONSchema',
  };
  const fix = fixes[standard.vendor] ?? `update ${standard.vendor}, or give each value to field.schema`;
  throw new SchemaError(`fromSchema needs a schema that can give its JSON Schema; ${fix}`);
}
