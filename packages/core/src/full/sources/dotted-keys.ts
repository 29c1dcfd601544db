import type { KeyIndex } from '../schema/key-index.js';
import { isBranch, isCollection, type Node } from '../schema/nodes.js';

/** A member of a group, and the keys that lead on from it. */
export interface Route {
  readonly member: Node;
  readonly steps: readonly string[];
}

/** More parts than a schema has levels, so that the search stays short. */
const MAX_PARTS = 20;

/** Where a key such as `db.port` leads, if all of it fits the schema. A key of the schema may itself hold dots. */
export function routeOf(key: string, index: KeyIndex<Node>): Route | undefined {
  const parts = key.split('.');
  return parts.length > 1 && parts.length <= MAX_PARTS ? routeInto(index, parts) : undefined;
}

function routeInto(index: KeyIndex<Node>, parts: readonly string[]): Route | undefined {
  for (let count = parts.length; count > 0; count--) {
    const member = index.find(parts.slice(0, count).join('.'));
    const steps = member && stepsIn(member, parts.slice(count));
    if (member && steps) return { member, steps };
  }
  return undefined;
}

function stepsIn(node: Node, parts: readonly string[]): readonly string[] | undefined {
  if (parts.length === 0) return [];
  if (isBranch(node)) {
    const route = node.knownKeys.map((index) => routeInto(index, parts)).find(Boolean);
    if (route) return [route.member.key, ...route.steps];
    return node.options.open ? parts : undefined;
  }
  if (!isCollection(node)) return undefined;
  if (node.shape === 'list' && !/^\d+$/.test(parts[0] ?? '')) return undefined;
  // A record's key takes as few parts as it can, so that the fields of its item get the rest.
  const longestKey = node.shape === 'list' ? 1 : parts.length;
  for (let count = 1; count <= longestKey; count++) {
    const steps = stepsIn(node.item, parts.slice(count));
    if (steps) return [parts.slice(0, count).join('.'), ...steps];
  }
  return undefined;
}
