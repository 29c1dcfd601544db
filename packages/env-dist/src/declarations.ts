import { type DocField, declarationsOf } from '@cfgstack/core';

/** What has a variable: the field, or a group's members, as each case of a variant declares them. */
export function leavesOf(field: DocField): DocField[] {
  return declarationsOf(field).flatMap((declared) => declared.fields?.flatMap(leavesOf) ?? declared);
}
