import type { JsonSchema } from './types.js';

/** The part of `root` that a `$ref` such as `#/$defs/Node` points to. */
export function targetOf(root: JsonSchema, reference: string): JsonSchema | undefined {
  if (!reference.startsWith('#')) return undefined;
  const keys = reference.split('/').slice(1);
  return keys
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
    .reduce<JsonSchema | undefined>((found, key) => found?.[key] as JsonSchema | undefined, root);
}
