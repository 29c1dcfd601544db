import { childOf, unwrapped } from './tree.js';

/** Remembers where a parser met each key, for a format's `offsetOf`. */
export interface Positions {
  /** Notes the offset of a map's key or a list's item. */
  set(container: object, key: string | number, offset: number | undefined): void;
  get(container: object, key: string | number): number | undefined;
  /** The offset of the last key of `path` that has one. */
  find(tree: unknown, path: readonly string[]): number | undefined;
}

export function createPositions(): Positions {
  const offsets = new Map<unknown, Map<string, number | undefined>>();
  const get = (container: unknown, key: string | number): number | undefined => offsets.get(container)?.get(`${key}`);
  return {
    get,
    set(container, key, offset) {
      const own = offsets.get(container) ?? new Map();
      offsets.set(container, own.set(`${key}`, offset));
    },
    find(tree, path) {
      let offset: number | undefined;
      let container = unwrapped(tree);
      for (const key of path) {
        offset = get(container, key) ?? offset;
        container = unwrapped(childOf(container, key));
      }
      return offset;
    },
  };
}
