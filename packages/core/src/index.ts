export type { Doc, DocField, DocGenerator, DocGroup } from './docs/types.js';
export { ConfigError, SchemaError } from './issues/errors.js';
export { nearestName } from './issues/nearest.js';
export type { Address, Issue, IssueCode } from './issues/types.js';
export { createManager, type Manager } from './manager.js';
export { annotate, isAnnotated } from './provider/annotate.js';
export { object } from './provider/object.js';
export type {
  Annotated,
  Annotation,
  FieldInfo,
  FlatSource,
  ParserProvider,
  Place,
  ReadContext,
  Source,
  TreeSource,
  ValueProvider,
} from './provider/types.js';
export type { ExplainedField, ExplainedValue, Explanation } from './result/explain.js';
export { Secret } from './result/secret.js';
export { field, group } from './schema/field.js';
export type { Bounds, FieldOptions, GroupOptions, Lengths } from './schema/options.js';
export type { StandardSchema } from './schema/standard-schema.js';
export type { CustomType, Field, FieldFactory, Fields, Infer, Schema } from './schema/types.js';
