import {
  type FieldInfo,
  foldKey,
  groupsIn,
  levelsBelow,
  looksLikeObject,
  membersOf,
  passwordsIn,
  type ReadContext,
  type ValueProvider,
} from '@cfgstack/core';

type Spelling = Pick<ValueProvider, 'prefix' | 'nesting'>;

/** Tells whether a variable is a secret field's. Letter case does not count, as it does not on Windows. */
export function secretVariables(context: ReadContext): (name: string) => boolean {
  let names: Set<string> | undefined;
  let openGroups: FieldInfo[] | undefined;
  return (name) => {
    openGroups ??= groupsIn(context.fields).filter(({ options }) => options.open);
    if (openGroups.some((group) => isSecretOf(group, name, context))) return true;
    names ??= underAnyPrefix(secretNames(context.fields), context);
    if (names.size === 0) return false;
    const field = context.fieldOf?.(name);
    if (context.providers.some((provider) => hasSecretMember(provider.variable?.(name), context.fields))) return true;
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

/** No field stands for an open group's own variable, or for those of the keys that it does not declare. */
function isSecretOf(group: FieldInfo, name: string, { providers }: ReadContext): boolean {
  return [{}, ...providers].some((spelling: Spelling) => {
    const below = levelsBelow(group, name, spelling);
    if (!below) return false;
    return below.length > 0 ? group.secret || namesCredential(below.at(-1)) : holdsSecret(group);
  });
}

/** By core's rule for the names in a query, which has short ones such as `pass` and `key`. */
function namesCredential(key = ''): boolean {
  return passwordsIn(`?${key}=x`).length > 0;
}

/** A group's own variable is told by its JSON object, as other text under that name may be another program's. */
function hasSecretMember(text: string | undefined, fields: readonly FieldInfo[]): boolean {
  if (typeof text !== 'string' || !looksLikeObject(text)) return false;
  const folded = foldKey(text);
  const isSetBy = (field: FieldInfo): boolean =>
    (!!field.secret && folded.includes(`"${foldKey(field.keys.at(-1) ?? '')}"`)) ||
    (field.item ? [field.item] : membersOf(field)).some(isSetBy);
  return fields.some(isSetBy);
}
