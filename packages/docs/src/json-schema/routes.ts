import type { JsonSchema } from './definitions.js';
import { type KeyPattern, literally, sourceExcept, sourceOf } from './key-pattern.js';
import { meetsSpelling } from './keys.js';

/** The way from one value to another inside it, as a dotted key such as `db.port` takes it. */
export interface Route {
  /** For its keys with dots between them. */
  readonly pattern: KeyPattern;
  /** The schema of the value that it leads to. Without one, any value is let through. */
  readonly pointer?: string;
}

/** The route to a member of the group itself. */
export type KeyRoute = Route & { readonly key: string };

/** Ajv nests the code for each pattern of an object in that of the one before, and runs out of stack on many more. */
const MAX_PATTERNS = 500;

/** The same routes from one level further out. */
export function through(step: KeyPattern, routes: readonly Route[]): Route[] {
  return routes.map(({ pattern, pointer }) => ({ pattern: [...step, ...literally('.'), ...pattern], pointer }));
}

/** A member whose own key has a dot in it comes before a route by the same keys, so that route takes its values too. */
export function yieldingTo(members: readonly KeyRoute[], routes: readonly Route[]): Route[] {
  const dotted = members.filter(({ key }) => key.includes('.'));
  return routes.flatMap((route) => {
    const rivals = dotted.filter(({ key }) => meetsSpelling(route.pattern, key));
    if (rivals.some(({ pattern }) => sourceOf(pattern) === sourceOf(route.pattern))) return [];
    return [route, ...rivals.map(({ pointer }) => ({ ...route, pointer }))];
  });
}

/** Entries of `patternProperties` for dotted keys. Where there are very many, only the keys are checked. */
export function dottedKeys(routes: readonly Route[], keys: readonly string[]): [string, JsonSchema][] {
  const entries = entriesFor(routes, keys);
  return entries.length > MAX_PATTERNS ? [[entries.map(([source]) => source).join('|'), {}]] : entries;
}

/** Entries of `patternProperties`. Strict validators refuse one that also matches any of the `keys` in `properties`. */
export function entriesFor(routes: readonly Route[], keys: readonly string[]): [string, JsonSchema][] {
  // The cases of a variant may each have a route by the same keys.
  const choices = new Map<string, JsonSchema[]>();
  for (const { pattern, pointer } of routes) {
    const source = sourceExcept(pattern, keys);
    if (source !== undefined) choices.set(source, [...(choices.get(source) ?? []), pointer ? { $ref: pointer } : {}]);
  }
  return [...choices].map(([source, anyOf]) => [`^${source}$`, anyOf.length > 1 ? { anyOf } : { ...anyOf[0] }]);
}
