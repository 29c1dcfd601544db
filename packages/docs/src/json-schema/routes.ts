import type { JsonSchema } from './scalars.js';

/** The way from one value to another inside it, as a dotted key such as `db.port` takes it. */
export interface Route {
  /** For its keys with dots between them, and with no anchors. */
  readonly pattern: string;
  /** The schema of the value that it leads to. Without one, any value is let through. */
  readonly pointer?: string;
}

/** Ajv nests the code for each pattern of an object in that of the one before, and runs out of stack on many more. */
const MAX_PATTERNS = 500;

/** The same routes from one level further out. */
export function through(step: string, routes: readonly Route[]): Route[] {
  return routes.map(({ pattern, pointer }) => ({ pattern: `${step}\\.${pattern}`, pointer }));
}

/** Entries of `patternProperties` for these routes. Where there are very many, only their keys are checked. */
export function dottedKeys(routes: readonly Route[]): [string, JsonSchema][] {
  // The cases of a variant may each have a route by the same keys.
  const choices = new Map<string, JsonSchema[]>();
  for (const { pattern, pointer } of routes) {
    choices.set(pattern, [...(choices.get(pattern) ?? []), pointer ? { $ref: pointer } : {}]);
  }
  if (choices.size > MAX_PATTERNS) return [[`^(?:${[...choices.keys()].join('|')})$`, {}]];
  return [...choices].map(([pattern, anyOf]) => [`^${pattern}$`, anyOf.length > 1 ? { anyOf } : { ...anyOf[0] }]);
}
