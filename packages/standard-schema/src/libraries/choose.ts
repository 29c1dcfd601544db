import { SchemaError } from '@cfgstack/core';
import type { DescribedSchema, LibrarySchema } from '../described-schema.js';
import { arkType } from './arktype.js';
import type { Library } from './library.js';
import { standard } from './standard.js';
import { valibot } from './valibot.js';
import { isZod3, zod3 } from './zod3.js';
import { zod4 } from './zod4.js';

const BY_VENDOR: Readonly<Record<string, (object: DescribedSchema) => Library>> = {
  zod: zod4,
  valibot,
  arktype: arkType,
};

const FIXES: Readonly<Record<string, string>> = {
  valibot: 'wrap it in toStandardJsonSchema, from @valibot/to-json-schema',
  zod: 'use Zod 3, or 4.2 or later, and for zod/mini wrap it in z.toJSONSchema',
};

/** The reader for the library that made a schema. */
export function libraryOf(object: LibrarySchema): Library {
  if (isZod3(object)) return zod3(object);
  const described = object as DescribedSchema | undefined;
  if (!described?.['~standard']) {
    throw new SchemaError('fromSchema needs a Zod, ArkType or Valibot object, as in fromSchema(z.object({ ... }))');
  }
  const { vendor, jsonSchema } = described['~standard'];
  if (jsonSchema) return (BY_VENDOR[vendor] ?? standard)(described);
  const fix = FIXES[vendor] ?? `update ${vendor}, or give each value to field.schema`;
  throw new SchemaError(`fromSchema needs a schema that can give its JSON Schema; ${fix}`);
}
