import type { Trace } from '@cfgstack/core';
import { differences } from './differences.js';
import { isWhole, keysOfBoth, sameKeys, type Whole } from './parts.js';

/** Where in the schema two traces are compared, with what they inherit there. */
export interface Place {
  readonly path: string;
  /** A group or collection around it is pinned. */
  readonly isInsidePin: boolean;
  /** Computed defaults that read a held value. For this reload they are pinned, with all that is in them. */
  readonly dependents: ReadonlySet<Trace>;
}

export function isPinned({ field }: Trace, { isInsidePin }: Place): boolean {
  const { reloadable } = field.options;
  return reloadable === undefined ? isInsidePin : !reloadable;
}

export function isDependent(trace: Trace | undefined, { dependents }: Place): boolean {
  return trace !== undefined && dependents.has(trace);
}

/** The place of a whole's parts. */
export function inside(whole: Whole, place: Place, path = place.path): Place {
  return { ...place, path, isInsidePin: isPinned(whole, place) };
}

/** Whether it, or any value in it, is pinned. */
export function hasPin(trace: Trace | undefined, place: Place): boolean {
  if (!trace) return false;
  if (isPinned(trace, place) || isDependent(trace, place)) return true;
  return isWhole(trace) && [...trace.parts.values()].some((part) => hasPin(part, inside(trace, place)));
}

/** Whether a pin forbids the items to come, go or move as they have. */
export function keysArePinned(running: Whole, loaded: Whole, place: Place): boolean {
  const losesPin = (from: Whole, to: Whole): boolean =>
    [...from.parts].some(([key, item]) => !to.parts.has(key) && hasPin(item, inside(from, place)));
  if (sameKeys(running, loaded)) return false;
  return isPinned(running, place) || losesPin(running, loaded) || losesPin(loaded, running);
}

/** The names of a group's lists that choose the keys of a record, where a pin forbids those keys to change. */
export function listsOfPinnedKeys(running: Whole, loaded: Whole, place: Place): string[] {
  return [...loaded.parts].flatMap(([key, after]) => {
    const before = running.parts.get(key);
    const list = after?.field.options.keysFrom;
    if (list === undefined || !isWhole(before) || !isWhole(after)) return [];
    return keysArePinned(before, after, inside(loaded, place)) ? [list] : [];
  });
}

/**
 * Whether putting `loaded` in the place of `running` would change, add or remove a pinned value. Each has a place of
 * its own, since the two may be declared by different cases of a variant.
 */
export function movesPin(running: Trace | undefined, loaded: Trace | undefined, from: Place, to: Place): boolean {
  if (differences(running, loaded).length === 0) return false;
  if (isDependent(running, from) || isDependent(loaded, to)) return true;
  if (!isWhole(running) || !isWhole(loaded) || running.field.type !== loaded.field.type) {
    return hasPin(running, from) || hasPin(loaded, to);
  }
  if (!sameKeys(running, loaded) && (isPinned(running, from) || isPinned(loaded, to))) return true;
  return keysOfBoth(running, loaded).some((key) =>
    movesPin(running.parts.get(key), loaded.parts.get(key), inside(running, from), inside(loaded, to)),
  );
}
