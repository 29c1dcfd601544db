import type { JsonSchema } from '../json-schema/types.js';

interface Definition {
  readonly defaultValue?: unknown;
  readonly shape?: object;
}

/** Stands for a default of `undefined` while a schema is described. */
export const NO_DEFAULT = '\0no default';

/**
 * Zod throws when it describes `.default(undefined)`, which `.default(process.env.NAME)` often is, and has no hook that
 * runs before that. So each such default is `NO_DEFAULT` for the length of the call, in which nothing else can run.
 */
export function describeWithUnsetDefaults(schema: object, describe: () => JsonSchema): JsonSchema {
  const unset = [...definitionsIn(schema)].flatMap((def) => {
    const original = Object.getOwnPropertyDescriptor(def, 'defaultValue');
    return original && def.defaultValue === undefined ? [{ def, original }] : [];
  });
  try {
    for (const { def } of unset) Object.defineProperty(def, 'defaultValue', { value: NO_DEFAULT });
    return describe();
  } finally {
    for (const { def, original } of unset) Object.defineProperty(def, 'defaultValue', original);
  }
}

function definitionsIn(part: unknown, found = new Set<Definition>()): Set<Definition> {
  const internals = (part as { _zod?: { def?: Definition; innerType?: unknown } } | undefined)?._zod;
  const def = internals?.def;
  if (!def || found.has(def)) return found;
  found.add(def);
  // A lazy schema keeps its target beside its definition.
  const parts = [internals.innerType, ...Object.values(def), ...Object.values(def.shape ?? {})];
  for (const each of parts.flat()) definitionsIn(each, found);
  return found;
}
