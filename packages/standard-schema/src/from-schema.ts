import { type Field, type Public, SchemaError, type StandardSchema } from '@cfgstack/core';
import type { LibrarySchema } from './described-schema.js';
import { rootFieldFor } from './fields/fields.js';
import { inputFor } from './input.js';
import { resultOf } from './issues.js';
import { dropChangingDefaults } from './json-schema/changing-defaults.js';
import { libraryOf } from './libraries/choose.js';
import type { Library } from './libraries/library.js';
import { checkOptions, type FromSchemaOptions } from './options.js';
import { shapeOf } from './shape/read.js';
import type { Shape } from './shape/types.js';
import { verdictOn } from './thrown.js';

type Marked<IsPublic, Declared> = [IsPublic] extends [true] ? Declared & Public : Declared;

/** For an object behind `z.preprocess`, whose input has no type. */
export function fromSchema<Output, Input, IsPublic extends boolean = false>(
  object: LibrarySchema<Output, Input> & (unknown extends Input ? unknown : never),
  options?: FromSchemaOptions<IsPublic>,
): Marked<IsPublic, Field<Output, object>>;
/**
 * A whole Zod, ArkType or Valibot object as a schema, or as a group in one.
 * Each leaf gets its derived names and is read from text; the library then validates, and gives the result.
 */
export function fromSchema<Output, Input extends object, IsPublic extends boolean = false>(
  object: LibrarySchema<Output, Input | undefined>,
  options?: FromSchemaOptions<IsPublic>,
): Marked<IsPublic, Field<Output, Partial<Input>>>;
export function fromSchema(object: LibrarySchema, options: FromSchemaOptions = {}): Field {
  const library = libraryOf(object);
  checkOptions(options);
  const shape = shapeIn(library);
  if (shape.kind !== 'object' && shape.kind !== 'variant') {
    throw new SchemaError('fromSchema needs an object with named members; for one value, use field.schema');
  }
  return rootFieldFor(shape, judgeOf(library, shape), options);
}

function shapeIn(library: Library): Shape {
  const json = library.describe();
  dropChangingDefaults(json, library.describe());
  return shapeOf(json);
}

/** Gives the library the values that the fields have read, and core the library's answer. */
function judgeOf(library: Library, shape: Shape): StandardSchema {
  function validate(values: unknown): ReturnType<StandardSchema['~standard']['validate']> {
    const input = inputFor(shape, values);
    const verdict = verdictOn(input, library);
    return 'then' in verdict ? verdict.then((later) => resultOf(later, shape, input)) : resultOf(verdict, shape, input);
  }
  return { '~standard': { validate } };
}
