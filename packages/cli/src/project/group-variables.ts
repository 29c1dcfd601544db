import {
  type FieldInfo,
  groupsIn,
  levelsBelow,
  looksLikeObject,
  type ReadContext,
  type ValueProvider,
} from '@cfgstack/core';

const groupsByLoad = new WeakMap<ReadContext, readonly FieldInfo[]>();

/** The group that a variable sets as a whole, or whose undeclared key it sets, if one of these providers reads it. */
export function groupReadAs(
  name: string,
  text: string,
  readers: readonly ValueProvider[],
  context: ReadContext | undefined,
): FieldInfo | undefined {
  if (!context) return undefined;
  if (!groupsByLoad.has(context)) groupsByLoad.set(context, [topLevelOf(context), ...groupsIn(context.fields)]);
  return groupsByLoad
    .get(context)
    ?.find((group) => readers.some((reader) => isOwn(name, text, group, reader) || isBelow(name, group, reader)));
}

/** The whole schema, as a group. */
export function topLevelOf(context: ReadContext): FieldInfo {
  const options = { open: context.doc().groups[0]?.open };
  return { type: 'group', path: '', keys: [], env: [], tags: {}, options, fields: context.fields };
}

/** With any other text than an object or `null`, `USER` is the shell's and not that of a group `user`. */
function isOwn(name: string, text: string, group: FieldInfo, reader: ValueProvider): boolean {
  const setsGroup = looksLikeObject(text) || (group.options.nullable === true && text.trim() === 'null');
  return setsGroup && levelsBelow(group, name, reader)?.length === 0;
}

function isBelow(name: string, group: FieldInfo, reader: ValueProvider): boolean {
  const { prefix, nesting } = reader;
  if (!group.options.open || !nesting) return false;
  if (group.levels?.length) return Boolean(levelsBelow(group, name, reader)?.length);
  return Boolean(prefix) && name.toUpperCase().startsWith(`${prefix?.replace(/_+$/, '')}_`.toUpperCase());
}
