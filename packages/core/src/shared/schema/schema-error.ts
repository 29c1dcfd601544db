import { brand } from '../values/brand.js';

/** The schema is wrong: a mistake in the program, which no configuration can mend. */
export class SchemaError extends Error {
  override name = 'SchemaError';
}
brand(SchemaError, 'SchemaError');

export function refuseSchema(path: string, message: string): never {
  throw new SchemaError(`${path || 'schema'} ${message}`);
}
