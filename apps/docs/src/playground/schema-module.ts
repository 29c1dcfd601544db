import type { Schema } from '@cfgstack/core';
import * as core from '@cfgstack/core';
import * as fields from '@cfgstack/fields';
import * as standardSchema from '@cfgstack/standard-schema';
import { transform } from 'sucrase';
import * as zod from 'zod';

const MODULES = new Map<string, unknown>([
  ['@cfgstack/core', core],
  ['@cfgstack/fields', fields],
  ['@cfgstack/standard-schema', standardSchema],
  ['zod', zod],
]);

/** Runs a TypeScript module, without checking its types, and gives the `schema` that it exports. */
export function schemaFrom(source: string): Schema {
  const exports: { schema?: Schema } = {};
  try {
    const { code } = transform(source, { transforms: ['typescript', 'imports'], disableESTransforms: true });
    new Function('exports', 'require', code)(exports, importModule);
  } catch (error) {
    throw new Error(`The schema does not run: ${error instanceof Error ? error.message : error}`);
  }
  if (!exports.schema) throw new Error('The module exports no schema; write: export const schema = { ... }');
  return exports.schema;
}

function importModule(name: string): unknown {
  if (!MODULES.has(name)) throw new Error(`"${name}" is not here; import from ${[...MODULES.keys()].join(', ')}`);
  return MODULES.get(name);
}
