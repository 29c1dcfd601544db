import type { ReadContext } from '@cfgstack/core';
import { fieldNames, matcherOf, openKeyNames, type Spelling } from './field-names.js';

/** `db_password`, `db-password` and `db.password` all set `DB_PASSWORD`. */
export const flatName = (name: string): string => name.replace(/[-.]/g, '_').toUpperCase();

/**
 * Gives the variable for a file under `nesting`, where core itself matches any letter case, `-` and `_`. A dot parts
 * words too, except in the key of a record or an open group, which keeps the spelling of its file.
 */
export function nestedNamer(context: ReadContext, spelling: Spelling): (file: string) => string {
  const isDeclared = matcherOf(fieldNames(context.fields, spelling), spelling);
  const isOpenKey = matcherOf(openKeyNames(context, spelling), spelling);
  return (file) => {
    const dotless = file.replaceAll('.', '_');
    const isMeant = spelling.nesting?.includes('.') || isDeclared(file) || (isOpenKey(file) && !isDeclared(dotless));
    return isMeant ? file : dotless;
  };
}
