import type { DocField } from '../../shared/contracts/doc.js';
import type { FieldInfo } from '../../shared/contracts/field-info.js';

// The cases of a variant may each declare one name in their own way. A plugin that walks a schema must see them all.

/** The members of a group, or those of every case of a variant, each once. Any other field has none. */
export function membersOf({ fields = [], cases = {} }: FieldInfo): FieldInfo[] {
  return [...new Set([...fields, ...Object.values(cases).flat()])];
}

/** A field of a `Doc` as each case of a variant declares it. Any other field has one declaration. */
export function declarationsOf({ alternatives = [], ...first }: DocField): DocField[] {
  return [first, ...alternatives];
}
