import { type FieldInfo, membersOf, splitWords } from '@cfgstack/core';

/** Every group, those in items too, with the `levels` of its own variable, which core gives only to some. */
export function namedGroups(fields: readonly FieldInfo[], outer: readonly string[] = []): FieldInfo[] {
  return fields.flatMap((field) => {
    const { item, type, levels = [] } = field;
    if (item) return levels.flatMap((own) => namedGroups([item], [...own, type === 'list' ? '<N>' : '<KEY>']));
    if (!field.fields) return [];
    const level = levelOf(field);
    const own = level ? [...outer, level] : outer;
    return [{ ...field, levels: own.length > 0 ? [own] : [] }, ...namedGroups(membersOf(field), own)];
  });
}

function levelOf({ keys, options }: FieldInfo): string {
  const key = keys.at(-1) ?? '';
  if (key === '<n>' || key === '<key>') return '';
  return options.prefix?.replace(/_$/, '') ?? splitWords(key).join('_').toUpperCase();
}
