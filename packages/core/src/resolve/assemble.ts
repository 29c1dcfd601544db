import { isBranch, type Node } from '../schema/nodes.js';

/** The value of a group or collection with these parts. */
export function assemble(node: Node, parts: ReadonlyMap<string, { readonly value: unknown } | undefined>): unknown {
  if (isBranch(node)) {
    const members: Record<string, unknown> = {};
    for (const [name, part] of parts) members[name] = part?.value;
    return Object.freeze(members);
  }
  const entries = Array.from(parts, ([key, part]) => [key, part?.value] as const);
  if (node.shape === 'list') return entries.map(([, value]) => value);
  // `fromEntries` keeps a key `__proto__` as data.
  return node.kind === 'map' ? new Map(entries) : Object.fromEntries(entries);
}
