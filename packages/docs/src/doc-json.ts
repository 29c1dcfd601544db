import type { DocField, DocGenerator, DocGroup } from '@cfgstack/core';
import { DEFAULT_TITLE, type DocOptions } from './options.js';

// People store this output, so its members and their order are fixed here, whatever else core comes to put in a Doc.
const GROUP_MEMBERS = [
  ...(['path', 'keys', 'title', 'description', 'optional'] as const),
  ...(['nullable', 'public', 'tag', 'enabledBy', 'when', 'open'] as const),
] as const satisfies (keyof DocGroup)[];

const FIELD_MEMBERS = [
  ...(['path', 'keys', 'type', 'env', 'flag', 'required', 'optional', 'secret', 'description'] as const),
  ...(['default', 'example', 'values', 'min', 'max', 'minLength', 'maxLength', 'pattern', 'bits', 'unsigned'] as const),
  ...(['thousands', 'protocols', 'separator', 'merge', 'allowEmpty', 'trim', 'reloadable', 'tags'] as const),
  ...(['nullable', 'unit', 'verbatim', 'public', 'computed', 'tag', 'enabledBy', 'when', 'words'] as const),
  ...(['open', 'keysFrom', 'month', 'year'] as const),
] as const satisfies (keyof DocField)[];

const pick = <From>(from: From, members: readonly (keyof From)[]): object =>
  Object.fromEntries(members.map((member) => [member, from[member]]));

const fieldOf = (field: DocField): object => ({
  ...pick(field, FIELD_MEMBERS),
  deprecatedEnv: field.deprecatedEnv && [field.deprecatedEnv].flat(),
  item: field.item && fieldOf(field.item),
  fields: field.fields?.map(fieldOf),
  alternatives: field.alternatives?.map(fieldOf),
});

const groupOf = (group: DocGroup): object => ({
  ...pick(group, GROUP_MEMBERS),
  // Any other group's own variable and flag are only a second way to set its members.
  ...((group.nullable || group.open) && pick(group, ['env', 'flag'])),
  fields: group.fields.map(fieldOf),
});

/** Writes the doc tree as JSON: `{ version: 1, title, groups }`. Parsed, it is a `Doc` that any generator takes. */
export function docJson({ title = DEFAULT_TITLE }: DocOptions = {}): DocGenerator {
  return {
    generate: ({ groups }) => `${JSON.stringify({ version: 1, title, groups: groups.map(groupOf) }, null, 2)}\n`,
  };
}
