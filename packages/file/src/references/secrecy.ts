import {
  type FieldInfo,
  foldKey,
  membersOf,
  passwordsIn,
  type ReadContext,
  type ValueProvider,
  variablesOf,
} from '@cfgstack/core';

type Spelling = Pick<ValueProvider, 'prefix' | 'nesting'>;

/** Tells whether a variable is a secret field's. Letter case does not count, as it does not on Windows. */
export function secretVariables(context: ReadContext): (name: string) => boolean {
  let names: Set<string> | undefined;
  let openGroups: FieldInfo[] | undefined;
  return (name) => {
    openGroups ??= openGroupsIn(context.fields);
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

function openGroupsIn(fields: readonly FieldInfo[]): FieldInfo[] {
  return fields.flatMap((field) => [
    ...(field.options.open ? [field] : []),
    ...openGroupsIn(field.item ? [field.item] : membersOf(field)),
  ]);
}

/** No field stands for an open group's own variable, or for those of the keys that it does not declare. */
function isSecretOf(group: FieldInfo, name: string, { providers }: ReadContext): boolean {
  return [{}, ...providers].some((spelling: Spelling) => {
    const levels = spelling.nesting ? name.split(spelling.nesting) : [name];
    const patterns = variablesOf(group, spelling).map(patternOf);
    const isGroupAt = (index: number): boolean =>
      patterns.some((pattern) => pattern.test(foldKey(levels.slice(0, index + 1).join(''))));
    const isBelow = levels.slice(0, -1).some((_, index) => isGroupAt(index));
    if (isBelow && (group.secret || namesCredential(levels.at(-1)))) return true;
    return isGroupAt(levels.length - 1) && holdsSecret(group);
  });
}

function patternOf(variable: string): RegExp {
  const literal = foldKey(variable).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return new RegExp(`^${literal.replaceAll('<n>', '\\d+').replaceAll('<key>', '.+')}$`);
}

/** By core's rule for the names in a query, which has short ones such as `pass` and `key`. */
function namesCredential(key = ''): boolean {
  return passwordsIn(`?${key}=x`).length > 0;
}

/** A group's own variable is told by its JSON object, as other text under that name may be another program's. */
function hasSecretMember(text: string | undefined, fields: readonly FieldInfo[]): boolean {
  if (typeof text !== 'string' || !text.trimStart().startsWith('{')) return false;
  const folded = foldKey(text);
  const isSetBy = (field: FieldInfo): boolean =>
    (!!field.secret && folded.includes(`"${foldKey(field.keys.at(-1) ?? '')}"`)) ||
    (field.item ? [field.item] : membersOf(field)).some(isSetBy);
  return fields.some(isSetBy);
}
