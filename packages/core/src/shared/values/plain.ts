/** Whether it is an object literal or has no prototype, in this realm or another. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export const isPlainContainer = (value: unknown): value is Record<string, unknown> | unknown[] =>
  Array.isArray(value) || isPlainObject(value);

/** Freezes as a load does: plain objects and arrays only, since a frozen Uint8Array or /g RegExp would throw. */
export function deepFreeze<T>(value: T): T {
  if (isPlainContainer(value) && !Object.isFrozen(value)) {
    for (const member of Object.values(Object.freeze(value))) deepFreeze(member);
  }
  return value;
}

export const isMapLike = (value: unknown): boolean => value instanceof Map || isPlainObject(value);

/** The entries of a Map or a plain object. */
export function entriesOf(value: unknown): [string, unknown][] | undefined {
  if (value instanceof Map) return [...value];
  return isPlainObject(value) ? Object.entries(value) : undefined;
}

/** One thing, a list of them or nothing, as a list. */
export function listOf<T>(given: T | readonly T[] | undefined): readonly T[] {
  if (given === undefined || given === null) return [];
  return Array.isArray(given) ? given : [given as T];
}

export const isThenable = <T>(value: T | PromiseLike<T>): value is PromiseLike<T> =>
  typeof (value as PromiseLike<T> | undefined)?.then === 'function';

/** For a promise that nobody will wait for, whose rejection would otherwise end the process. */
export function ignoreRejection(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => {});
}

/** The text of a single value, a URL or a Date. Any other object has none. */
export function scalarText(value: unknown): string | undefined {
  if (typeof value !== 'object') return `${value}`;
  return value instanceof URL || value instanceof Date ? value.toJSON() : undefined;
}

/** Adds to the list that a Map has under this key. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return [...groups.values()];
}
