import type { FieldInfo } from '@cfgstack/core';

/** One level on the way to a field. */
export interface TargetStep {
  /** As a file spells it. */
  readonly key: string;
  /** None for a key that the schema does not declare. */
  readonly field: FieldInfo | undefined;
  /** It is a record's key or a list's index. */
  readonly isItem: boolean;
}

/** What a provider's `key` option names. */
export interface Target {
  readonly steps: readonly TargetStep[];
  /** None for a path that the schema does not declare, which core points out when it gets the tree. */
  readonly field: FieldInfo | undefined;
  /** A tree that has only this value, in the target's place. */
  treeOf(value: unknown): unknown;
}

type Outer = Partial<Pick<FieldInfo, 'type' | 'fields' | 'item'>>;

/** Follows a path in the result, such as `db.password` or `tokens.github`, through the schema. */
export function targetOf(path: string, fields: readonly FieldInfo[]): Target {
  const steps = stepsFrom({ fields }, path.split('.'));
  return {
    steps,
    field: steps.at(-1)?.field,
    treeOf: (value) => steps.reduceRight((inner, { key }) => new Map([[key, inner]]), value),
  };
}

function stepsFrom({ type, fields, item }: Outer, names: readonly string[]): TargetStep[] {
  const [name, ...rest] = names;
  if (name === undefined) return [];
  // Nothing lies below such an item, so any further dots are in its key, as in `tokens.example.com`.
  if (item && type !== 'list' && takesOnlyText(item)) return [{ key: names.join('.'), field: item, isItem: true }];
  const member = fields?.find(({ path }) => path.split('.').at(-1) === name);
  const field = member ?? item;
  const step = { key: member?.keys.at(-1) ?? name, field, isItem: !member && item !== undefined };
  return [step, ...stepsFrom(field ?? {}, rest)];
}

const takesOnlyText = ({ type, fields, item }: FieldInfo): boolean =>
  !fields && !item && type !== 'json' && type !== 'schema';

/** A provider's `spell`, for a `place` whose keys set the group at the path `key`, or with no `key` the whole schema. */
export function spellIn(place: string, key: string | undefined, { path, keys }: FieldInfo): string {
  if (!key || typeof key !== 'string') return `${keys.join('.')} in ${place}`;
  if (path === key) return place;
  return path.startsWith(`${key}.`) ? `${keys.slice(key.split('.').length).join('.')} in ${place}` : '';
}
