import { sameValue } from './same-value.js';
import type { Parts, Snapshot } from './snapshot.js';

export const pathBelow = (path: string, key: string): string => (path ? `${path}.${key}` : key);

/** Only a map has an order that its keys do not give. */
export function sameKeys({ slot, parts }: Snapshot, other: Snapshot): boolean {
  const [keys, others] = [parts as Parts, other.parts as Parts];
  if (slot.field.type === 'map') return sameValue([...keys.keys()], [...others.keys()]);
  return keys.size === others.size && [...keys.keys()].every((key) => others.has(key));
}

/** A collection of single values is one setting, and the keys of a secret collection are part of the secret. */
export function namesItsParts({ slot, parts }: Snapshot): boolean {
  return !slot.field.item || (!slot.secret && [...(parts as Parts).values()].every((item) => item?.parts));
}

/** The paths at which two snapshots of one field or group differ, in schema order. */
export function differences(before: Snapshot | undefined, after: Snapshot | undefined, path = ''): string[] {
  if (before === after) return [];
  if (!before || !after) return [path];
  const { transform } = after.slot.field.options;

  if (!before.parts || !after.parts) {
    const sameInput = sameValue(before.input, after.input);
    // The same input may still give other data, as when `transform` reads a certificate from a path.
    return (transform ? sameValue(before.value, after.value, sameInput) : sameInput) ? [] : [path];
  }

  const inside = [...new Set([...before.parts.keys(), ...after.parts.keys()])].flatMap((key) =>
    differences(before.parts?.get(key), after.parts?.get(key), pathBelow(path, key)),
  );
  if (inside.length > 0) return namesItsParts(before) && namesItsParts(after) ? inside : [path];
  return sameKeys(before, after) && (!transform || sameValue(before.value, after.value, true)) ? [] : [path];
}
