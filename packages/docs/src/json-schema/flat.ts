import { type Doc, declarationsOf } from '@cfgstack/core';
import type { JsonSchema } from './definitions.js';
import { pointerStep } from './keys.js';
import { anyOf, at, type Place } from './parts.js';

/** A file whose keys are variable names. Like a .env file it may have other programs' names, so none is unknown. */
export function flatObjectOf({ groups }: Doc, place: Place): JsonSchema {
  const declarations = groups
    .flatMap(({ fields }) => fields.flatMap(declarationsOf))
    // In a variable, the text `null` is null.
    .map((field) => (field.nullable ? { ...field, words: [...(field.words ?? []), 'null'] } : field));
  const properties = Array.from(new Set(declarations.flatMap(({ env }) => env)), (name) => {
    const readers = declarations
      .filter(({ env }) => env.includes(name))
      .map((field) => ({ ...field, env: [], isVariable: true }));
    return [name, anyOf(readers, at(place, 'properties', pointerStep(name))).schema];
  });
  return { properties: Object.fromEntries(properties) };
}
