import type { Trace } from '@cfgstack/core';
import { isWhole, keysOfBoth, namesItsParts, pathBelow, sameKeys, type Whole } from './parts.js';
import { sameValue } from './same-value.js';

/** The paths at which two traces of one field or group differ, in schema order. */
export function differences(before: Trace | undefined, after: Trace | undefined, path = ''): string[] {
  if (before === after) return [];
  if (!before || !after) return [path];
  if (isWhole(before) && isWhole(after)) return differencesInside(before, after, path);

  const sameInput = sameValue(before.input, after.input);
  return (mayDifferFromInput(before, after) ? sameValue(before.value, after.value, sameInput) : sameInput)
    ? []
    : [path];
}

function differencesInside(before: Whole, after: Whole, path: string): string[] {
  const inside = keysOfBoth(before, after).flatMap((key) =>
    differences(before.parts.get(key), after.parts.get(key), pathBelow(path, key)),
  );
  if (inside.length > 0) return namesItsParts(before) && namesItsParts(after) ? inside : [path];
  if (!sameKeys(before, after)) return [path];
  return !mayDifferFromInput(before, after) || sameValue(before.value, after.value, true) ? [] : [path];
}

/**
 * Whether the same input may give other data: `transform` or a group's `schema` can read a certificate from a path,
 * and two cases of a variant can declare one name differently.
 */
function mayDifferFromInput(before: Trace, after: Trace): boolean {
  const { transform, schema } = after.field.options;
  return transform !== undefined || schema !== undefined || before.field !== after.field;
}
