import { mark } from '../json-schema/marks.js';
import type { JsonSchema } from '../json-schema/types.js';

/**
 * For a union of text and a boolean that has a transform. It is given the boolean for the text `true`, so a function
 * such as `(value) => value === 'true'` would turn that into false. `outputFor` runs the whole, and does not throw.
 */
export function markTextOnlyWords(json: JsonSchema, outputFor: (input: unknown) => unknown): JsonSchema {
  const types = typesIn(json);
  if (!types.includes('boolean') || !types.includes('string')) return json;
  const lost = [true, false].filter((meaning) => outputFor(`${meaning}`) === meaning && outputFor(meaning) !== meaning);
  return mark(json, { textOnlyWords: lost.map(String) });
}

function typesIn({ type, anyOf, enum: values = [], const: value }: JsonSchema): unknown[] {
  return anyOf?.flatMap(typesIn) ?? [type ?? [value, ...values].map((each) => typeof each)].flat();
}
