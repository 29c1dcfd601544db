import { SchemaError } from '@cfgstack/core';
import type { DescribedSchema } from '../described-schema.js';
import { sameData } from '../same-data.js';
import { addArkTypeNotes } from './arktype.js';
import type { JsonSchema } from './types.js';
import { VALIBOT_OPTIONS } from './valibot.js';
import { ZOD_OPTIONS } from './zod.js';

/** What makes each library describe as much as it can, where it would otherwise throw at a Date or a check. */
const LIBRARY_OPTIONS: Readonly<Record<string, Record<string, unknown>>> = {
  zod: ZOD_OPTIONS,
  valibot: VALIBOT_OPTIONS,
  arktype: { fallback: ({ base }: { base: unknown }) => base },
};

/** The JSON Schema of what `object` takes, with the metadata that its library leaves out. */
export function jsonSchemaOf(object: DescribedSchema): JsonSchema {
  const json = convert(object);
  if (object['~standard'].vendor === 'arktype') addArkTypeNotes(json, object);
  dropChangingDefaults(json, convert(object));
  return json;
}

function convert({ '~standard': { vendor, jsonSchema } }: DescribedSchema): JsonSchema {
  try {
    const json = jsonSchema.input({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] });
    // A copy, since a library may keep what it gives, and may share one part between places.
    return JSON.parse(JSON.stringify(json, (_, value) => (typeof value === 'bigint' ? undefined : value)));
  } catch (cause) {
    throw new SchemaError(
      `${vendor} cannot give this schema's JSON Schema (${(cause as Error).message}); move that member out, into a field.schema`,
    );
  }
}

/** A default such as `() => randomUUID()` is not one value, so docs and `explain` must not show it as one. */
function dropChangingDefaults(first: unknown, second: unknown, holdsNames = false): void {
  if (typeof first !== 'object' || !first || typeof second !== 'object' || !second) return;
  const [one, other] = [first as JsonSchema, second as JsonSchema];
  for (const key of Object.keys(one)) {
    if (holdsNames || key !== 'default')
      dropChangingDefaults(one[key], other[key], !holdsNames && key === 'properties');
    else if (!sameData(one.default, other.default)) delete one.default;
  }
}
