import type { Condition } from '../contracts/doc.js';
import { addTo, listOf } from '../values/plain.js';
import type { Described } from './field-info.js';
import { refuseSchema } from './schema-error.js';

type Sort = 'name' | 'flag' | 'key';

/** A field or group, with what must hold for it to apply. */
type Node = Described & { readonly when?: readonly Condition[] };

/** Refuses two fields with one variable or one stated flag. */
export function checkNames<Leaf extends Node>(leaves: readonly Leaf[], namesOf: (leaf: Leaf) => Node['levels']): void {
  const variables = new Map<string, Node[]>();
  const flags = new Map<string, Node[]>();
  for (const leaf of leaves) {
    for (const levels of namesOf(leaf)) register(variables, levels.join('_'), leaf, 'name');
    for (const flag of listOf(leaf.options.flag)) register(flags, `--${flag}`, leaf, 'flag');
  }
}

/** Refuses two members with one key. */
export function checkKeys(members: readonly Node[]): void {
  const keys = new Map<string, Node[]>();
  for (const member of members) register(keys, member.key, member, 'key');
}

function register(owners: Map<string, Node[]>, name: string, node: Node, sort: Sort): void {
  const rival = owners.get(name)?.find((owner) => !areInOtherCases(owner, node));
  if (rival) refuseSchema(node.path, `and ${rival.path} have the same ${sort} ${name}; ${fixFor(node, rival, sort)}`);
  addTo(owners, name, node);
}

/** Two such fields never apply together. */
function areInOtherCases(first: Node, second: Node): boolean | undefined {
  return first.when?.some(({ path, values }) =>
    second.when?.some((other) => other.path === path && other.values?.[0] !== values?.[0]),
  );
}

function fixFor(node: Node, rival: Node, sort: Sort): string {
  if (sort !== 'name') return `give one another ${sort}`;
  // Go's libraries put a group's prefix before a field's `env`, which is what `key` does here.
  const areExact = node.options.env !== undefined && rival.options.env !== undefined;
  return areExact
    ? "env is the whole name, so use key for a name that follows its group's"
    : 'give one another env or key';
}
