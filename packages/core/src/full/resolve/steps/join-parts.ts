import { isBranch, type Node } from '../../schema/nodes.js';

/** The value of a group or collection with these parts. */
export function joinParts(node: Node, parts: readonly { readonly key: string; readonly value: unknown }[]): unknown {
  if (isBranch(node)) {
    const members: Record<string, unknown> = {};
    for (const { key, value } of parts) members[key] = value;
    return Object.freeze(members);
  }
  if (node.shape === 'list') return parts.map(({ value }) => value);
  const entries = parts.map(({ key, value }) => [key, value] as const);
  // `fromEntries` keeps a key `__proto__` as data.
  return node.kind === 'map' ? new Map(entries) : Object.fromEntries(entries);
}
