import { isPlainObject, Secret } from '@cfgstack/core';

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/** What tells one value of a well-known type from another, in order. */
function contentOf(value: object): readonly unknown[] | undefined {
  if (value instanceof Secret) return [value.reveal()];
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof URL || value instanceof RegExp) return [String(value)];
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) return [...value];
  if (value instanceof ArrayBuffer) return [Buffer.from(value).toString('latin1')];
  if (!ArrayBuffer.isView(value)) return undefined;
  return [Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('latin1')];
}

/** What an instance shows of its private state, through its class's getters and conversions. */
function readingsOf(instance: object): unknown[] {
  const readings: unknown[] = [];
  for (let type = Object.getPrototypeOf(instance); Object.getPrototypeOf(type); type = Object.getPrototypeOf(type)) {
    for (const [name, { get, value }] of Object.entries(Object.getOwnPropertyDescriptors(type))) {
      try {
        const reading = (['toString', 'toJSON', 'valueOf'].includes(name) ? value : get)?.call(instance);
        // A getter may make a new instance at each call, without end.
        if (reading !== undefined && (isPrimitive(reading) || name === 'toJSON')) readings.push(reading);
      } catch {
        // A getter that throws shows nothing.
      }
    }
  }
  return readings;
}

/**
 * Whether two loaded values are equal. `verdict` answers for functions and for instances of unknown classes.
 * Without it they are compared by what they show, and differ if they show nothing, so that no change is missed.
 */
export function sameValue(first: unknown, second: unknown, verdict?: boolean): boolean {
  const met = new Map<unknown, Set<unknown>>();
  const sameItems = (a: readonly unknown[], b: readonly unknown[] | undefined): boolean =>
    a.length === b?.length && a.every((item, index) => same(item, b[index]));

  function same(left: unknown, right: unknown): boolean {
    if (Object.is(left, right) || met.get(left)?.has(right)) return true;
    if (isPrimitive(left) || isPrimitive(right)) return false;
    met.set(left, (met.get(left) ?? new Set()).add(right));
    const [a, b] = [left, right] as [Record<PropertyKey, unknown>, Record<PropertyKey, unknown>];
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;

    const content = contentOf(a);
    if (content) return sameItems(content, contentOf(b));
    const keys = Reflect.ownKeys(a);
    if (!isPlainObject(a)) {
      if (verdict !== undefined || typeof left === 'function') return !!verdict;
      const readings = readingsOf(a);
      if (keys.length + readings.length === 0 || !sameItems(readings, readingsOf(b))) return false;
    }
    return keys.length === Reflect.ownKeys(b).length && keys.every((key) => key in b && same(a[key], b[key]));
  }
  return same(first, second);
}
