import { isPlainObject } from '@cfgstack/core';
import { needsValue } from './input.js';
import type { Objection, Verdict } from './libraries/library.js';
import { memberOf, type Shape } from './shape/types.js';

interface Issue {
  readonly message: string;
  readonly path: readonly PropertyKey[];
}

/** All that Zod says of a union, unless the schema has its own words. */
const VAGUE = 'Invalid input';

/** The library's verdict as a Standard Schema's result, with issues that lead to single settings. */
export function resultOf(
  { value, objections }: Verdict,
  shape: Shape,
  input: unknown,
): { value: unknown } | { issues: Issue[] } {
  if (!objections) return { value };
  return { issues: objections.flatMap(issuesOf).flatMap((issue) => atSettings(issue, shape, input)) };
}

/** A union that fits no case is followed by what each case lacks. */
function issuesOf({ message, path: steps, cases = [] }: Objection): Issue[] {
  const path = steps as readonly PropertyKey[];
  const reasons = cases.flatMap((objections, index) =>
    objections
      .flatMap(issuesOf)
      .map((issue) => ({ ...issue, where: cases.length > 1 ? `case ${index + 1}` : 'one case' })),
  );
  const inside = reasons.filter((reason) => reason.path.length > path.length);
  if (inside.length === 0) {
    const words = [...new Set(reasons.map((reason) => reason.message))].join(', or ');
    return [{ path, message: message === VAGUE && words ? words : message }];
  }
  const byPath = new Map<string, Issue>();
  for (const reason of inside) {
    const key = reason.path.map(String).join('\0');
    const words = [byPath.get(key)?.message, `in ${reason.where}, ${reason.message}`].filter(Boolean);
    byPath.set(key, { path: reason.path, message: words.join('; ') });
  }
  return [{ path, message: message === VAGUE ? 'fits no case of its union' : message }, ...byPath.values()];
}

/** An object has no variable to set, so an issue about an absent one goes to the members that it needs. */
function atSettings(issue: Issue, root: Shape, input: unknown): Issue[] {
  let [shape, value]: [Shape | undefined, unknown] = [root, input];
  for (const key of issue.path) {
    shape = shape && partAt(shape, String(key));
    value = isPlainObject(value) || Array.isArray(value) ? (value as Record<PropertyKey, unknown>)[key] : undefined;
  }
  const paths = shape?.kind === 'object' && value === undefined ? neededIn(shape, issue.path) : [];
  return paths.length > 0 ? paths.map((path) => ({ ...issue, path })) : [issue];
}

function partAt(shape: Shape, key: string): Shape | undefined {
  if (shape.kind === 'list' || shape.kind === 'record') return shape.item;
  return memberOf(shape, key);
}

function neededIn(shape: Shape, path: readonly PropertyKey[]): (readonly PropertyKey[])[] {
  if (shape.kind !== 'object') return [path];
  return [...shape.members].flatMap(([name, member]) => (needsValue(member) ? neededIn(member, [...path, name]) : []));
}
