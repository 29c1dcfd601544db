import { type FieldInfo, foldKey, membersOf } from '@cfgstack/core';

/** The fields or items that may take the value at a path of a tree: a variant's cases may each have one. */
export function fieldsAt(members: readonly FieldInfo[], [key, ...rest]: readonly string[]): FieldInfo[] {
  if (key === undefined) return [];
  const matches = members.filter(({ keys }) => foldKey(keys.at(-1) ?? '') === foldKey(key));
  if (matches.length === 0 && key.includes('.')) return fieldsAt(members, [...key.split('.'), ...rest]);
  return matches.flatMap((field) => fieldsBelow(field, rest));
}

/** A path that leads into a `field.json` ends at that field. */
function fieldsBelow(field: FieldInfo, path: readonly string[]): FieldInfo[] {
  if (path.length === 0) return [field];
  if (field.item) return fieldsBelow(field.item, path.slice(1));
  return field.fields ? fieldsAt(membersOf(field), path) : [field];
}
