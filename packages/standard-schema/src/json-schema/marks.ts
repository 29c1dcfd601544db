import type { JsonSchema } from './types.js';

/** What a library's reader knows of a part, and JSON Schema has no word for. */
export interface Marks {
  /** It is listed as required, though the library has a value for its absence. */
  readonly isOptional?: boolean;
  /** It is listed as required, and some versions of the library take its absence. */
  readonly mayBeAbsent?: boolean;
  /** A function gets the value first, so the stated type is not what the library expects to be given. */
  readonly isPreprocessed?: boolean;
  /** That function parses JSON text, and takes no object. */
  readonly needsText?: boolean;
  /** The library puts another value in the place of one that it would refuse. */
  readonly catches?: boolean;
  /** Whether the library fills its absence with a value that is not empty, where `default` does not tell. */
  readonly fillsIn?: boolean;
  /** The object keeps the keys that it does not declare. */
  readonly isLoose?: boolean;
  /** The library finds the case of this union by its tag alone. */
  readonly needsTag?: boolean;
  /** The text is a boolean's, and these are its words. */
  readonly switchWords?: readonly string[];
  /** It is a boolean to which any text is true. */
  readonly takesAnyWord?: boolean;
  /** The words for false that the library turns into true. */
  readonly misreadWords?: readonly string[];
  /** Of `true` and `false`, those that the transform after a union understands as text, but not as a boolean. */
  readonly textOnlyWords?: readonly string[];
  /** A literal such as `/^a/i`. JSON Schema's own `pattern` has no flags, and may be that of a format. */
  readonly pattern?: string;
  /** Its text is changed, as by `trim`, before or between its checks. */
  readonly isRewritten?: boolean;
}

const KEY = 'x-cfgstack';

export const marksOf = (schema: JsonSchema | boolean | undefined): Marks =>
  (typeof schema === 'object' && (schema[KEY] as Marks | undefined)) || {};

/** It replaces the marks with new ones, since a library may have copied them from the schema that this one wraps. */
export function mark(schema: JsonSchema, marks: Marks): JsonSchema {
  schema[KEY] = { ...marksOf(schema), ...marks };
  return schema;
}

/** Empty text, or what a library makes of it. */
export function isEmptyValue(value: unknown): boolean {
  return !value || (typeof value === 'object' && ['[]', '{}'].includes(JSON.stringify(value, withoutBigints)));
}

/** A replacer for `JSON.stringify`, which would throw. */
export const withoutBigints = (_: string, value: unknown): unknown => (typeof value === 'bigint' ? undefined : value);
