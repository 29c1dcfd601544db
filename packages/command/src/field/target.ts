import type { FieldInfo } from '@cfgstack/core';

/** One level on the way to a field. */
export interface Step {
  /** As a file spells it. */
  readonly key: string;
  /** None for a key that the schema does not declare. */
  readonly field: FieldInfo | undefined;
  /** It is a record's key or a list's index. */
  readonly isItem: boolean;
}

/** Follows a path such as `db.password` or `tokens.github` through the schema. */
export function stepsTo(path: string, fields: readonly FieldInfo[]): Step[] {
  let outer: Pick<FieldInfo, 'path' | 'fields' | 'item'> | undefined = { path: '', fields };
  return path.split('.').map((name) => {
    const item = outer?.item;
    const memberPath = outer?.path ? `${outer.path}.${name}` : name;
    const member = outer?.fields?.find((each) => each.path === memberPath);
    outer = item ?? member;
    return { key: member?.keys.at(-1) ?? name, field: item ?? member, isItem: item !== undefined };
  });
}

/** A tree that has only this value. */
export function treeOf(steps: readonly Step[], value: unknown): unknown {
  return steps.reduceRight((inner, { key }) => new Map([[key, inner]]), value);
}
