// For applications: declare a schema, build a manager, and use the result or the error.

export { createManager, type Manager } from './full/manager/manager.js';
export { extend } from './full/schema/extend.js';
export { variant } from './full/schema/variant.js';
export { object } from './full/sources/object.js';
export type { ExplainedField, ExplainedValue, Explanation } from './shared/contracts/explanation.js';
export type { Address, Issue, IssueCode } from './shared/contracts/issue.js';
export type { AsyncLoadOptions, LoadOptions, TimeLimit } from './shared/contracts/load.js';
export type { FieldOptions, GroupOptions, Rule, Violation } from './shared/contracts/options.js';
export { ConfigError } from './shared/manager/config-error.js';
export { field } from './shared/schema/field.js';
export { group } from './shared/schema/group.js';
export { SchemaError } from './shared/schema/schema-error.js';
export type { CustomType, Field, Fields, Group, Infer, Public, PublicOf, Schema } from './shared/schema/types.js';
export { type Revealed, reveal } from './shared/values/reveal.js';
export { Secret } from './shared/values/secret.js';

// For plugin authors: the contracts of providers, field types and doc generators.

export type { Condition, Doc, DocField, DocGenerator, DocGroup } from './shared/contracts/doc.js';
export type { FieldInfo } from './shared/contracts/field-info.js';
export type { Trace } from './shared/contracts/load.js';
export type { Bounds, Delegation, Lengths } from './shared/contracts/options.js';
export type { ParserProvider, ProvidedSource, ReadContext, ValueProvider } from './shared/contracts/provider.js';
export type { Annotated, Annotation, Doubt, FlatSource, Place, Source, TreeSource } from './shared/contracts/source.js';
export type { StandardSchema } from './shared/contracts/standard-schema.js';
export type { FieldFactory } from './shared/schema/types.js';

// For plugin authors: core's own rules, so that a plugin treats names, text and secrets as core does.

export { advisoryForRawText, type RawTextOptions } from './full/doubts/raw-text.js';
export { isDistinctive } from './full/report/secrets.js';
export { groupsIn, levelsBelow } from './full/schema/group-variables.js';
export { declarationsOf, membersOf } from './full/schema/members.js';
export { type OptionType, warnOfMistypedOptions } from './full/sources/mistyped-options.js';
export { warnOfUnknownOptions } from './full/sources/unknown-options.js';
export { suggestFlat } from './full/sources/variable-keys.js';
export { nearestName } from './full/text/nearest.js';
export { hidePasswords, passwordsIn } from './full/text/passwords.js';
export { type NameSense, senseOfName } from './full/text/secret-names.js';
export { looksLikeJson } from './shared/parse/collections.js';
export { looksLikeObject } from './shared/parse/json.js';
export { checkUrlText, doubtAboutUrl, whyNotUrl } from './shared/parse/url-text.js';
export { BOOLEAN_WORDS } from './shared/parse/words.js';
export { variablesOf } from './shared/schema/variables.js';
export { foldKey, splitWords, withDashes } from './shared/text/names.js';
export { annotate, isAnnotated } from './shared/values/annotate.js';
export { deepFreeze, isPlainObject } from './shared/values/plain.js';
export { refuse } from './shared/values/refusal.js';
