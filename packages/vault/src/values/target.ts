import type { FieldInfo } from '@cfgstack/core';

/** What the `key` option names. */
export interface Target {
  /** Its place in a tree. */
  readonly keys: readonly string[];
  /** None for a path that the schema does not declare, which core then points out. */
  readonly field: FieldInfo | undefined;
}

/** Follows a path such as `db.password` or `tokens.github` through the schema. */
export function targetOf(key: string, fields: readonly FieldInfo[]): Target {
  let target: Target = { keys: [], field: undefined };
  for (const name of key.split('.')) {
    const { keys, field: outer } = target;
    const members = keys.length === 0 ? fields : outer?.fields;
    const member = members?.find(({ path }) => path.split('.').at(-1) === name);
    target = { keys: [...keys, member?.keys.at(-1) ?? name], field: member ?? outer?.item };
  }
  return target;
}

/** A secret always has keys and values. These fields take them all, and any other takes one value. */
export function takesWholeSecret({ field }: Target): boolean {
  if (!field || field.fields || field.type === 'json') return true;
  return field.item !== undefined && field.type !== 'list';
}

/** How an operator sets a field in this secret. */
export function spell({ path, keys }: FieldInfo, key: string | undefined, place: string): string {
  if (typeof key !== 'string') return `${keys.join('.')} in ${place}`;
  if (path === key) return place;
  return path.startsWith(`${key}.`) ? `${keys.slice(key.split('.').length).join('.')} in ${place}` : '';
}
