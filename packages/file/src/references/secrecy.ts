import { type FieldInfo, membersOf, type ReadContext } from '@cfgstack/core';

/** Tells whether a variable is a secret field's. Letter case does not count, as it does not on Windows. */
export function secretVariables(context: ReadContext): (name: string) => boolean {
  let names: Set<string> | undefined;
  return (name) => {
    names ??= underAnyPrefix(secretNames(context.fields), context);
    if (names.size === 0) return false;
    const field = context.fieldOf?.(name);
    return names.has(name.toUpperCase()) || (field !== undefined && holdsSecret(field));
  };
}

/** Whether the field's text is a secret, or has one inside. */
export function holdsSecret(field: FieldInfo): boolean {
  return !!field.secret || (field.item ? holdsSecret(field.item) : membersOf(field).some(holdsSecret));
}

function secretNames(fields: readonly FieldInfo[]): string[] {
  return fields.flatMap((field) => {
    if (field.fields) return secretNames(membersOf(field));
    return holdsSecret(field) ? field.env : [];
  });
}

/** With no prefix too: a file may well refer to `TOKEN` where the manager reads `APP_TOKEN`. */
function underAnyPrefix(names: readonly string[], { providers }: ReadContext): Set<string> {
  const prefixes = ['', ...providers.flatMap(({ prefix }) => (prefix ? `${prefix.replace(/_$/, '')}_` : []))];
  return new Set(prefixes.flatMap((prefix) => names.map((name) => (prefix + name).toUpperCase())));
}
