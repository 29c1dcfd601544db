import type { Doc, DocField } from '@cfgstack/core';
import { leavesOf } from './declarations.js';

/** What one variable's block must know of the others. */
export interface Overview {
  readonly variables: readonly string[];
  /** The variable of the field at a path, or that path if it has none. */
  variableAt(path: string): string;
  /** Such as `STORAGE_DRIVER is s3`. Empty where there is no condition. */
  conditionOf(when: DocField['when']): string;
  /** Whether a group is on or off by this field. */
  isSwitch(field: DocField): boolean;
}

export function overviewOf({ groups }: Doc): Overview {
  const leaves = withItems(groups.flatMap(({ fields }) => fields));
  const byPath = new Map(leaves.map((field) => [field.path, field]));
  const switches = new Set(
    leaves.flatMap(({ when = [] }) => when.filter(({ values }) => !values).map(({ path }) => path)),
  );

  const variableAt = (path: string): string => byPath.get(path)?.env[0] ?? path;

  function clauseOf(path: string, values: readonly string[] | undefined): string {
    const field = byPath.get(path);
    return `${variableAt(path)} is ${values?.join(' or ') ?? (field?.type === 'boolean' ? 'true' : 'set')}`;
  }

  return {
    variables: leaves.flatMap(({ env }) => env),
    variableAt,
    conditionOf: (when = []) => when.map(({ path, values }) => clauseOf(path, values)).join(' and '),
    isSwitch: ({ path }) => switches.has(path),
  };
}

function withItems(fields: readonly DocField[]): DocField[] {
  return fields.flatMap(leavesOf).flatMap((leaf) => [leaf, ...(leaf.item ? withItems([leaf.item]) : [])]);
}
