/** The part of JSON Schema that is read. Any other key is a library's metadata. */
export interface JsonSchema {
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema | boolean;
  propertyNames?: JsonSchema;
  items?: JsonSchema | boolean;
  prefixItems?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  $ref?: string;
  [key: string]: unknown;
}

/** The metadata that becomes a field's option of the same name. */
export const NOTES = [
  'description',
  'title',
  'secret',
  'reloadable',
  'unprefixed',
  'key',
  'env',
  'flag',
  'deprecatedEnv',
  'allowEmpty',
  'trim',
  'verbatim',
] as const;

export type Notes = { [Name in (typeof NOTES)[number]]?: unknown };

/** The notes in some metadata. A later source wins, except that nothing takes `secret` back. */
export function notesIn(...sources: readonly unknown[]): Notes {
  const notes: Notes = {};
  for (const source of sources as readonly (Notes | undefined)[]) {
    for (const name of NOTES) {
      if (source?.[name] !== undefined && !(name === 'secret' && notes.secret)) notes[name] = source[name];
    }
  }
  return notes;
}
