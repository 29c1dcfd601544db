import { type FieldInfo, foldKey, membersOf } from '@cfgstack/core';
import { kebab } from './flags.js';
import { type FlagTable, hasFlag, type Target } from './table.js';

/** Whether a flag may end at this field or group. */
type Accepts = (field: FieldInfo) => boolean;

/** What a flag sets, inside items and open groups too. Empty for an unknown flag. */
export function targetsOf(table: FlagTable, flag: string): readonly Target[] {
  return table.fields.get(flag) ?? targetsBelow(table, flag, hasFlag);
}

/** The groups that a flag names, which it sets if its value is a JSON object. */
export function groupsNamed(table: FlagTable, flag: string): readonly Target[] {
  return table.groups.get(flag) ?? targetsBelow(table, flag, ({ fields }) => fields !== undefined);
}

function targetsBelow({ fields, groups }: FlagTable, flag: string, accepts: Accepts): Target[] {
  let found: Target[] = [];
  for (let dot = flag.indexOf('.'); found.length === 0 && dot > 0; dot = flag.indexOf('.', dot + 1)) {
    const head = flag.slice(0, dot);
    const words = flag.slice(dot + 1).split('.');
    const holders = fields.get(head)?.filter(({ field }) => field.item) ?? [];
    found = [
      ...holders.flatMap((holder) => descend({ ...holder, rank: 0 }, words, accepts)),
      ...(groups.get(head) ?? []).flatMap((group) => undeclaredKey(group, words)),
    ];
  }
  return found;
}

/** Follows the dotted rest of a flag into a field. A record's key may itself hold dots. */
function descend(from: Target, words: readonly string[], accepts: Accepts): Target[] {
  const { field, keys, depth } = from;
  const [word, ...rest] = words;
  if (word === undefined) return accepts(field) ? [from] : [];
  if (!field.item) {
    const declared = membersOf(field).flatMap((member) => {
      const key = member.keys.at(-1) as string;
      const isMeant = word === key || word === kebab(key);
      return isMeant ? descend({ ...from, field: member, keys: [...keys, key] }, rest, accepts) : [];
    });
    return [...declared, ...undeclaredKey(from, words)];
  }

  const item = { ...from, field: field.item, depth: depth + 1 };
  if (field.type === 'list') {
    return /^\d+$/.test(word) ? descend({ ...item, keys: [...keys, word] }, rest, accepts) : [];
  }
  const readings: Target[] = [];
  for (let taken = 1; word && taken <= words.length; taken++) {
    const key = words.slice(0, taken).join('.');
    const isAlternative = from.isAlternative || readings.length > 0;
    const found = descend({ ...item, keys: [...keys, key], isAlternative }, words.slice(taken), accepts);
    readings.push(...found);
    // In an open item, `a.b.port` may be below the key `a` or `a.b`. Under `keysFrom`, core takes the listed one.
    if (found.some((target) => !field.options.keysFrom || !target.field.undeclared)) break;
  }
  return readings;
}

/** A key of an open group. Its type is known only with the other sources, so its flag always takes a value. */
function undeclaredKey(group: Target, words: readonly string[]): Target[] {
  const { field } = group;
  // What follows a space may be a secret that ran into its flag.
  if (!field.options.open || !words.every((word) => /^\S+$/.test(word))) return [];
  const first = foldKey(words[0] as string);
  if (membersOf(field).some(({ keys }) => foldKey(keys.at(-1) as string) === first)) return [];
  return [{ ...group, field: anyKeyOf(field), keys: [...group.keys, ...words] }];
}

/** Stands for every key that an open group does not declare. */
export function anyKeyOf({ path, keys, secret }: FieldInfo): FieldInfo {
  const place = { path: `${path}.<key>`, keys: [...keys, '<key>'] };
  return { ...place, type: 'string', env: [], secret, tags: {}, options: {}, undeclared: true };
}
