import type { FieldInfo } from '../../shared/contracts/field-info.js';
import { patternOfName } from '../../shared/manager/field-finder.js';
import { type Spelling, variablesOf } from '../../shared/schema/variables.js';
import { barePrefix, foldKey, upperSnake } from '../../shared/text/names.js';
import { membersOf } from './members.js';

// No field stands for a group's own variable, or for those of the keys that an open group does not declare.

/** Every group among these fields, those in items too, each with the `levels` of its own variable. */
export const groupsIn = (fields: readonly FieldInfo[]): FieldInfo[] => groupsBelow(fields, []);

function groupsBelow(fields: readonly FieldInfo[], outer: readonly string[]): FieldInfo[] {
  return fields.flatMap((field) => {
    const { item, type, levels = [] } = field;
    if (item) return levels.flatMap((own) => groupsBelow([item], [...own, type === 'list' ? '<N>' : '<KEY>']));
    if (!field.fields) return [];
    const level = levelOf(field);
    const own = level ? [...outer, level] : outer;
    return [{ ...field, levels: own.length > 0 ? [own] : [] }, ...groupsBelow(membersOf(field), own)];
  });
}

function levelOf({ keys, options }: FieldInfo): string {
  const key = keys.at(-1) ?? '';
  return key === '<n>' || key === '<key>' ? '' : barePrefix(options.prefix ?? upperSnake(key));
}

/**
 * The levels by which a variable continues that of a group from `groupsIn`: none for the group's own variable, and
 * `undefined` for one that is not the group's. Only `nesting` parts levels. Letter case does not count.
 */
export function levelsBelow(group: FieldInfo, variable: string, spelling: Spelling = {}): string[] | undefined {
  const { nesting } = spelling;
  const idOf = nesting ? foldKey : (name: string) => name.toLowerCase();
  const patterns = variablesOf(group, spelling).map((name) => patternOfName(idOf(name)));
  const levels = nesting ? variable.split(nesting) : [variable];
  const last = levels.findIndex((_, index) => {
    const head = idOf(levels.slice(0, index + 1).join(nesting));
    return patterns.some((pattern) => pattern.test(head));
  });
  return last < 0 ? undefined : levels.slice(last + 1);
}
