import {
  type FieldInfo,
  foldKey,
  groupsIn,
  membersOf,
  type ReadContext,
  type ValueProvider,
  variablesOf,
} from '@cfgstack/core';

export type Spelling = Pick<ValueProvider, 'prefix' | 'nesting'>;

/** Inside an item: the name that core shows for it, and every name that it has through its collection's. */
interface Item {
  readonly shown: string;
  readonly names: readonly string[];
}

const REGEXP_SYNTAX = /[$()*+.?[\\\]^{|}]/g;

/** Every flat name that the fields answer to. `<N>` and `<KEY>` stand for any index and key. */
export function fieldNames(fields: readonly FieldInfo[], spelling: Spelling, within?: Item): string[] {
  return fields.flatMap((field) => {
    if (field.fields) return fieldNames(membersOf(field), spelling, within);
    const own = [...variablesOf(field, spelling), ...deprecatedNames(field, spelling, within)];
    const names = within
      ? within.names.flatMap((head) => own.map((name) => head + name.slice(within.shown.length)))
      : own;
    if (!field.item) return names;
    const slot = `${spelling.nesting || '_'}${field.type === 'list' ? '<N>' : '<KEY>'}`;
    const item = { shown: own[0] + slot, names: names.map((name) => name + slot) };
    return [...names, ...fieldNames([field.item], spelling, item)];
  });
}

/**
 * The groups' own names, under which no file is read: `DB_FILE`, or a secret called `db`, is most often there for
 * something else. A nullable group is the exception, as only that name can set it to null.
 */
export function unreadGroupNames(fields: readonly FieldInfo[], spelling: Spelling): string[] {
  return groupsIn(fields).flatMap((group) => (group.options.nullable ? [] : variablesOf(group, spelling)));
}

/** The names of the keys that open groups do not declare. They need `nesting`, and at the top level a prefix too. */
export function openKeyNames(context: ReadContext, spelling: Spelling): string[] {
  const { prefix, nesting } = spelling;
  if (!nesting) return [];
  const groups = groupsIn(context.fields).filter(({ options }) => options.open);
  const below = groups.flatMap((group) => variablesOf(group, spelling).map((name) => `${name}${nesting}<KEY>`));
  const isTopOpen = prefix && (groups.some(({ levels }) => !levels?.length) || context.doc().groups[0]?.open);
  return isTopOpen ? [...below, `${startOf(spelling)}<KEY>`] : below;
}

/** Tells whether a variable has one of these names, as a provider with this spelling compares them. */
export function matcherOf(names: readonly string[], spelling: Spelling = {}): (variable: string) => boolean {
  const patterns = names.map((name) =>
    comparable(name, spelling)
      .replace(REGEXP_SYNTAX, '\\$&')
      .replaceAll('<N>', '(?:\\d+|<N>)')
      .replaceAll('<KEY>', '.+'),
  );
  const pattern = new RegExp(`^(?:${patterns.join('|')})$`);
  return (variable) => variable !== '' && pattern.test(comparable(variable, spelling));
}

function deprecatedNames(field: FieldInfo, spelling: Spelling, within: Item | undefined): string[] {
  const env = [field.options.deprecatedEnv ?? []].flat();
  if (within) return env.map((name) => within.shown + (spelling.nesting || '_') + name);
  return variablesOf({ ...field, env, levels: undefined }, spelling);
}

/** Under `nesting`, letter case and the word breaks inside a level do not count, nor how the prefix ends. */
export function comparable(name: string, spelling: Spelling): string {
  const { nesting } = spelling;
  if (!nesting) return name;
  const start = startOf(spelling).toUpperCase();
  const hasPrefix = start !== '' && name.toUpperCase().startsWith(start);
  const levels = (hasPrefix ? name.slice(start.length).replace(/^_/, '') : name).split(nesting);
  return (hasPrefix ? `${start}-` : '') + levels.map((level) => foldKey(level).toUpperCase()).join('_');
}

/** The prefix with one `_` at its end, or nothing. */
export function startOf({ prefix }: Spelling): string {
  return prefix ? `${prefix.replace(/_+$/, '')}_` : '';
}
