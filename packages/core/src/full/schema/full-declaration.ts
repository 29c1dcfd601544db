import { checkOptions, readDeclaration } from '../../shared/schema/declaration.js';
import type { Kind } from '../../shared/schema/kinds.js';
import { refuseSchema } from '../../shared/schema/schema-error.js';
import type { Field, Schema } from '../../shared/schema/types.js';
import { ALL_KINDS } from './all-kinds.js';

/** What the schema has at one place, with its kind among all that the full manager reads. */
export function declarationAt(declared: Schema, path: string): { field: Field; kind: Kind } {
  const field = readDeclaration(declared, path);
  const kind = ALL_KINDS[field['~field']] ?? refuseSchema(path, 'is not a field');
  checkOptions(field, kind, path);
  const { rules, schema, transform } = field.options;
  if (rules !== undefined && !(Array.isArray(rules) && rules.every((rule) => typeof rule === 'function'))) {
    refuseSchema(path, 'has bad rules; give a list of functions');
  }
  if (schema && transform) refuseSchema(path, 'has both schema and transform; let the schema do the transforming');
  return { field, kind };
}
