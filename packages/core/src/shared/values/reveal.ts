import { isPlainContainer } from './plain.js';
import { Secret } from './secret.js';

/** `Value` with each `Secret` in it replaced by what it holds. */
export type Revealed<Value> =
  Value extends Secret<infer Inner>
    ? Revealed<Inner>
    : Value extends Map<infer Key, infer Item>
      ? Map<Key, Revealed<Item>>
      : Value extends ReadonlyMap<infer Key, infer Item>
        ? ReadonlyMap<Key, Revealed<Item>>
        : Value extends readonly unknown[] | { readonly [key: string]: unknown }
          ? { [Key in keyof Value]: Revealed<Value[Key]> }
          : Value;

/**
 * A deep copy of a configuration, or of a part of it, with every `Secret` opened. Do not log it.
 * Plain objects, arrays and Maps are copied; instances of other classes are shared.
 */
export function reveal<Value>(config: Value): Revealed<Value> {
  return opened(config, new Map()) as Revealed<Value>;
}

/** `copies` keeps shared parts shared, and ends a circle. */
function opened(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (value instanceof Secret) return opened(value.reveal(), copies);
  if (copies.has(value)) return copies.get(value);
  if (value instanceof Map) {
    const copy = new Map();
    copies.set(value, copy);
    for (const [key, item] of value) copy.set(key, opened(item, copies));
    return copy;
  }
  if (!isPlainContainer(value)) return value;
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const [key, item] of Object.entries(value)) {
    // Assigning a key `__proto__` would set the prototype.
    Object.defineProperty(copy, key, {
      value: opened(item, copies),
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
  return copy;
}
