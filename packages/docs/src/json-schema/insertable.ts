import { type DocField, declarationsOf } from '@cfgstack/core';
import { fileValue } from '../file-value.js';
import { takesAnything } from './scalars.js';

/** A custom type's typed default may be an object, where its parser reads only text. */
function hasFileForm(field: DocField, value: unknown): boolean {
  if (typeof value !== 'object' || value === null || takesAnything(field)) return true;
  const { item, fields } = field;
  if (item) return Object.values(value).every((each) => hasFileForm(item, each));
  const members = fields?.flatMap(declarationsOf);
  const fits = ([key, each]: [string, unknown]): boolean =>
    members?.some((member) => member.keys.at(-1) === key && hasFileForm(member, each)) ?? false;
  return members !== undefined && Object.entries(value).every(fits);
}

/** Editors insert a default or an example into the file, so one that would not read back is left out. */
export function insertable(field: DocField, given: unknown): unknown {
  if (given === undefined) return undefined;
  const value = fileValue(field, given);
  return hasFileForm(field, value) && !JSON.stringify(value).includes('[redacted]') ? value : undefined;
}
