export { type DescribedSchema, fromSchema } from './from-schema.js';
