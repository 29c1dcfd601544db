import { matcherOf, type Spelling } from './field-names.js';

/** `db_password`, `db-password` and `db.password` all set `DB_PASSWORD`. */
export const flatName = (name: string): string => name.replace(/[-.]/g, '_').toUpperCase();

/**
 * Gives the variable for a file under `nesting`, where core itself matches any letter case, `-` and `_`. A dot parts
 * words too, except in the key of a record or an open group, which keeps the spelling of its file.
 */
export function nestedNamer(
  declared: readonly string[],
  openKeys: readonly string[],
  spelling: Spelling,
): (file: string) => string {
  const isDeclared = matcherOf(declared, spelling);
  const isOpenKey = matcherOf(openKeys, spelling);
  return (file) => {
    const dotless = file.replaceAll('.', '_');
    const isMeant = spelling.nesting?.includes('.') || isDeclared(file) || (isOpenKey(file) && !isDeclared(dotless));
    return isMeant ? file : dotless;
  };
}
