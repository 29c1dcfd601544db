import type { FieldInfo } from '@cfgstack/core';

/** The field or item that takes the value at a path of a tree. Inside `field.json`, that field. */
export function fieldAt(fields: readonly FieldInfo[], path: readonly string[]): FieldInfo | undefined {
  let field: FieldInfo | undefined;
  for (const key of path) {
    const members: readonly FieldInfo[] | undefined = field ? field.fields : fields;
    field = members ? memberAt(members, key) : (field?.item ?? field);
    if (!field) return undefined;
  }
  return field;
}

function memberAt(members: readonly FieldInfo[], key: string): FieldInfo | undefined {
  const member = members.find(({ keys }) => folded(keys.at(-1) ?? '') === folded(key));
  return member ?? (key.includes('.') ? fieldAt(members, key.split('.')) : undefined);
}

/** `maxConns`, `max_conns` and `max-conns` are one key. */
function folded(key: string): string {
  return key.replace(/[-_]/g, '').toLowerCase();
}
