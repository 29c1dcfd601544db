import { type FieldInfo, splitWords, withDashes } from '@cfgstack/core';

/** A field's flags, the main one first. Inside an item they are dotted: `--servers.<n>.port`. */
export function flagsOf({ options, keys, fields }: FieldInfo): string[] {
  if (keys.some(isHole)) return [`--${keys.map(kebab).join('.')}`];
  // A variant's `flag` is its tag's.
  if (options.flag && !fields) return [options.flag].flat().map(withDashes);
  return [`--${keys.map(kebab).join('-')}`];
}

/** The other spellings that a field takes when it states no flag: `--db.maxConns` and `--db.max-conns`. */
export function dottedFlagsOf({ options, keys, fields }: FieldInfo): string[] {
  return options.flag && !fields ? [] : [`--${keys.join('.')}`, `--${keys.map(kebab).join('.')}`];
}

export function kebab(key: string): string {
  return splitWords(key).join('-').toLowerCase();
}

function isHole(key: string): boolean {
  return key === '<n>' || key === '<key>';
}
