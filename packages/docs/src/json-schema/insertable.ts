import type { DocField } from '@cfgstack/core';
import { fileValue } from '../file-value.js';
import { takesAnything } from './scalars.js';

/** A custom type's typed default may be an object, where its parser reads only text. */
function hasFileForm(field: DocField | undefined, value: unknown): boolean {
  if (!field) return false;
  if (typeof value !== 'object' || value === null || takesAnything(field)) return true;
  const { item, fields } = field;
  const inner = (key: string): DocField | undefined => item ?? fields?.find(({ keys }) => keys.at(-1) === key);
  return !!(item ?? fields) && Object.entries(value).every(([key, each]) => hasFileForm(inner(key), each));
}

/** Editors insert a default or an example into the file, so one that would not read back is left out. */
export function insertable(field: DocField, given: unknown): unknown {
  if (given === undefined) return undefined;
  const value = fileValue(field, given);
  return hasFileForm(field, value) && !JSON.stringify(value).includes('[redacted]') ? value : undefined;
}
