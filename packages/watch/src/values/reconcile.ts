import type { Trace } from '@cfgstack/core';
import { dependentsOf } from './dependents.js';
import { differences } from './differences.js';
import { isWhole, keysOfBoth, namesItsParts, type Parts, pathBelow, sameKeys, type Whole } from './parts.js';
import {
  hasPin,
  inside,
  isDependent,
  isPinned,
  keysArePinned,
  listsOfPinnedKeys,
  movesPin,
  type Place,
} from './pins.js';

export interface Outcome {
  /** What to run on from now on. */
  readonly trace: Trace | undefined;
  /** The paths whose new values wait for a restart. */
  readonly held: readonly string[];
}

/** Puts a group or collection together from other parts, or gives `undefined` if it refuses them. */
type Assemble = (whole: Whole, parts: Parts) => Trace | undefined;

const checked: Assemble = (whole, parts) => whole.withParts(parts);

/** Serves to find what the pins alone hold. Its result is never run on. */
const unchecked: Assemble = (whole) => whole;

/**
 * Takes from `loaded` all that no pin holds. A pinned value never changes, comes or goes.
 * What has not changed stays the very same object.
 */
export function reconcile(running: Trace | undefined, loaded: Trace | undefined): Outcome {
  const dependents = new Set<Trace>();
  const root: Place = { path: '', isInsidePin: false, dependents };

  /** Holding a computed default may hold the next one, so this goes on until no more is found. */
  function settle(assemble: Assemble): Outcome {
    const outcome = take(running, loaded, root, assemble);
    const found = dependentsOf(running, loaded, outcome.held).filter((trace) => !dependents.has(trace));
    for (const trace of found) dependents.add(trace);
    return found.length > 0 ? settle(assemble) : outcome;
  }

  // Pins first, so that no rule is shown a held value beside a default that follows the new one.
  settle(unchecked);
  return settle(checked);
}

function take(running: Trace | undefined, loaded: Trace | undefined, place: Place, assemble: Assemble): Outcome {
  const hold: Outcome = { trace: running, held: differences(running, loaded, place.path) };
  const replace: Outcome = { trace: loaded, held: [] };
  if (hold.held.length === 0 || isDependent(running, place) || isDependent(loaded, place)) return hold;
  if (!isWhole(running) || !isWhole(loaded)) return hasPin(running, place) || hasPin(loaded, place) ? hold : replace;
  // The values of one case mean nothing in another, so the two are never mixed.
  if (changesCase(running, loaded)) return movesPin(running, loaded, place, place) ? hold : replace;
  return takeParts(running, loaded, place, assemble) ?? hold;
}

function changesCase(running: Whole, loaded: Whole): boolean {
  const { tag } = loaded.field;
  return tag !== undefined && running.parts.get(tag)?.input !== loaded.parts.get(tag)?.input;
}

/** Gives `undefined` if the whole must stay as it is. */
function takeParts(running: Whole, loaded: Whole, place: Place, assemble: Assemble): Outcome | undefined {
  const keepsKeys = keysArePinned(running, loaded, place);
  const { parts, held } = mixParts(running, loaded, place, assemble, keepsKeys);
  const takesNoPart = hasParts(running, parts);

  if (!keepsKeys && held.length === 0) {
    // With the same parts, only `transform` has given something new.
    if (takesNoPart && isPinned(running, place)) return undefined;
    // The load has passed, so it is put together anew only to keep the objects that did not change.
    return { trace: hasParts(loaded, parts) ? loaded : (assemble(loaded, parts) ?? loaded), held };
  }

  // An index does not say which item is which: after a reordering, each would get another's pinned values.
  if (running.field.type === 'list') return undefined;
  if (takesNoPart && (keepsKeys || sameKeys(running, loaded))) return undefined;
  const trace = assemble(loaded, parts);
  const isNamed = held.length > 0 && namesItsParts(loaded);
  return trace && { trace, held: isNamed ? held : [place.path] };
}

function mixParts(
  running: Whole,
  loaded: Whole,
  place: Place,
  assemble: Assemble,
  keepsKeys: boolean,
): { parts: Parts; held: string[] } {
  const parts = new Map<string, Trace | undefined>();
  const held: string[] = [];
  const heldLists = listsOfPinnedKeys(running, loaded, place);
  for (const key of keepsKeys ? keysOfBoth(running, loaded) : loaded.parts.keys()) {
    const [before, after] = [running.parts.get(key), loaded.parts.get(key)];
    const below = inside(loaded, place, pathBelow(place.path, key));
    const comesOrGoes = !running.parts.has(key) || !loaded.parts.has(key);
    const stays = (keepsKeys && comesOrGoes) || heldLists.includes(key);
    const outcome = stays ? { trace: before, held: [below.path] } : take(before, after, below, assemble);
    if (!keepsKeys || running.parts.has(key)) parts.set(key, outcome.trace);
    held.push(...outcome.held);
  }
  return { parts, held };
}

function hasParts(whole: Whole, parts: Parts): boolean {
  return [...parts].every(([key, part]) => part === whole.parts.get(key));
}
