export type { DescribedSchema } from './described-schema.js';
export { fromSchema } from './from-schema.js';
export type { FromSchemaOptions } from './options.js';
