import { differences, namesItsParts, pathBelow, sameKeys } from './differences.js';
import { assemble, type Parts, Snapshot } from './snapshot.js';

interface Outcome {
  /** What to run on from now on. */
  readonly snapshot: Snapshot | undefined;
  /** The paths whose new values wait for a restart. */
  readonly held: readonly string[];
}

const hasPin = (snapshot: Snapshot | undefined): boolean =>
  !!snapshot && (snapshot.slot.pinned || [...(snapshot.parts?.values() ?? [])].some(hasPin));

/** A group or collection with these parts, unless its own rule refuses them. */
function rebuilt({ slot }: Snapshot, parts: Parts): Snapshot | undefined {
  const input = assemble(slot.field, parts);
  try {
    return slot.field.options.validate?.(input) ? undefined : new Snapshot(slot, input, parts);
  } catch {
    // The providers' own values have passed, so nobody has a mistake to hear of.
    return undefined;
  }
}

/** Whether a pin forbids the items to come, go or move as they have. */
function keysArePinned(running: Snapshot, loaded: Snapshot): boolean {
  const losesPin = (from: Snapshot, to: Snapshot): boolean =>
    [...(from.parts as Parts)].some(([key, item]) => !to.parts?.has(key) && hasPin(item));
  return !sameKeys(running, loaded) && (running.slot.pinned || losesPin(running, loaded) || losesPin(loaded, running));
}

/**
 * Takes from `loaded` all that no pin holds. A pinned value never changes, comes or goes.
 * What has not changed stays the very same object.
 */
export function reconcile(running: Snapshot | undefined, loaded: Snapshot | undefined, path = ''): Outcome {
  const hold: Outcome = { snapshot: running, held: differences(running, loaded, path) };
  if (hold.held.length === 0) return hold;
  if (!running?.parts || !loaded?.parts) {
    return hasPin(running) || hasPin(loaded) ? hold : { snapshot: loaded, held: [] };
  }

  const keepsKeys = keysArePinned(running, loaded);
  const parts = new Map<string, Snapshot | undefined>();
  const held: string[] = [];
  for (const key of new Set([...(keepsKeys ? running.parts.keys() : []), ...loaded.parts.keys()])) {
    const [before, after, below] = [running.parts.get(key), loaded.parts.get(key), pathBelow(path, key)];
    const outcome =
      keepsKeys && !(before && after) ? { snapshot: before, held: [below] } : reconcile(before, after, below);
    if (!keepsKeys || running.parts.has(key)) parts.set(key, outcome.snapshot);
    held.push(...outcome.held);
  }
  const isMix = keepsKeys || held.length > 0;
  // An index does not say which item is which: after a reordering, each would get another's pinned values.
  if (isMix && running.slot.field.type === 'list') return hold;

  const samePartsAsBefore = [...parts].every(([key, part]) => part === running.parts?.get(key));
  if (samePartsAsBefore && (isMix ? keepsKeys || sameKeys(running, loaded) : running.slot.pinned)) return hold;
  const snapshot = rebuilt(loaded, parts);
  if (!snapshot) return hold;
  const isNamed = held.length > 0 && namesItsParts(running) && namesItsParts(loaded);
  return { snapshot, held: isMix && !isNamed ? [path] : held };
}
