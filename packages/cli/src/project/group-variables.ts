import { type FieldInfo, foldKey, type ReadContext, type ValueProvider, variablesOf } from '@cfgstack/core';
import { namedGroups } from './group-names.js';

/** Text that was meant as a JSON object. With any other, `USER` is the shell's and not that of a group `user`. */
const OBJECT = /^\s*['"]?\{/;

const groupsByLoad = new WeakMap<ReadContext, readonly FieldInfo[]>();

/** The group that a variable sets as a whole, or whose undeclared key it sets, if one of these providers reads it. */
export function groupReadAs(
  name: string,
  text: string,
  readers: readonly ValueProvider[],
  context: ReadContext | undefined,
): FieldInfo | undefined {
  if (!context) return undefined;
  if (!groupsByLoad.has(context)) groupsByLoad.set(context, [topLevelOf(context), ...namedGroups(context.fields)]);
  return groupsByLoad
    .get(context)
    ?.find((group) => readers.some((reader) => isOwn(name, text, group, reader) || isBelow(name, group, reader)));
}

function topLevelOf(context: ReadContext): FieldInfo {
  const options = { open: context.doc().groups[0]?.open };
  return { type: 'group', path: '', keys: [], env: [], tags: {}, options, fields: context.fields };
}

function isOwn(name: string, text: string, group: FieldInfo, reader: ValueProvider): boolean {
  const setsGroup = OBJECT.test(text) || (group.options.nullable === true && text.trim() === 'null');
  return setsGroup && isNameOf(group, name, reader);
}

function isBelow(name: string, group: FieldInfo, reader: ValueProvider): boolean {
  const { prefix, nesting } = reader;
  if (!group.options.open || !nesting) return false;
  if (!group.levels?.length) {
    return Boolean(prefix) && name.toUpperCase().startsWith(`${prefix?.replace(/_+$/, '')}_`.toUpperCase());
  }
  const levels = name.split(nesting);
  return levels.some((_, count) => count > 0 && isNameOf(group, levels.slice(0, count).join(nesting), reader));
}

function isNameOf(group: FieldInfo, name: string, reader: ValueProvider): boolean {
  const idOf = reader.nesting ? foldKey : (text: string) => text;
  return variablesOf(group, reader).some((own) => {
    const literal = idOf(own).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
    return new RegExp(`^${literal.replace(/<n>/gi, '\\d+').replace(/<key>/gi, '.+')}$`).test(idOf(name));
  });
}
