export type { Condition, Doc, DocField, DocGenerator, DocGroup } from './contracts/doc.js';
export type { ExplainedField, ExplainedValue, Explanation } from './contracts/explanation.js';
export type { FieldInfo } from './contracts/field-info.js';
export type { Address, Issue, IssueCode } from './contracts/issue.js';
export type { AsyncLoadOptions, LoadOptions, TimeLimit, Trace } from './contracts/load.js';
export type { Bounds, Delegation, FieldOptions, GroupOptions, Lengths, Rule, Violation } from './contracts/options.js';
export type { ParserProvider, ProvidedSource, ReadContext, ValueProvider } from './contracts/provider.js';
export type { Annotated, Annotation, Doubt, FlatSource, Place, Source, TreeSource } from './contracts/source.js';
export type { StandardSchema } from './contracts/standard-schema.js';
export { createManager, type Manager } from './manager/manager.js';
export { looksLikeJson } from './parse/collections.js';
export { advisoryForRawText, type RawTextOptions } from './parse/raw-text.js';
export { checkUrlText, doubtAboutUrl, whyNotUrl } from './parse/url-text.js';
export { BOOLEAN_WORDS } from './parse/words.js';
export { ConfigError } from './report/config-error.js';
export { isDistinctive } from './report/secrets.js';
export { extend } from './schema/extend.js';
export { field } from './schema/field.js';
export { group } from './schema/group.js';
export { declarationsOf, membersOf } from './schema/members.js';
export { SchemaError } from './schema/schema-error.js';
export type {
  CustomType,
  Field,
  FieldFactory,
  Fields,
  Group,
  Infer,
  Public,
  PublicOf,
  Schema,
} from './schema/types.js';
export { variablesOf } from './schema/variables.js';
export { variant } from './schema/variant.js';
export { type OptionType, warnOfMistypedOptions } from './sources/mistyped-options.js';
export { object } from './sources/object.js';
export { warnOfUnknownOptions } from './sources/unknown-options.js';
export { suggestFlat } from './sources/variable-keys.js';
export { foldKey, splitWords, withDashes } from './text/names.js';
export { nearestName } from './text/nearest.js';
export { hidePasswords, passwordsIn } from './text/passwords.js';
export { type NameSense, senseOfName } from './text/secret-names.js';
export { annotate, isAnnotated } from './values/annotate.js';
export { deepFreeze, isPlainObject } from './values/plain.js';
export { refuse } from './values/refusal.js';
export { type Revealed, reveal } from './values/reveal.js';
export { Secret } from './values/secret.js';
