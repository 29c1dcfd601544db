import { upperSnake } from '../../shared/text/names.js';
import { hidePasswords } from './passwords.js';

/** `<n>` or `<key>` in a path or variable of an item. */
const HOLE = /<(?:n|key)>/gi;

/** Puts the indexes and keys of the items around a field in the holes of its path or name. A key may be a URL. */
export function fillIn(template: string, trail: readonly string[]): string {
  let depth = 0;
  return template.replace(HOLE, (hole) => {
    const key = hidePasswords(trail[depth++] ?? hole);
    return hole === '<KEY>' ? upperSnake(key) : key;
  });
}
