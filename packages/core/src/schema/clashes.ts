import { listOf } from '../values/plain.js';
import type { CompiledSchema, GroupNode, Node } from './nodes.js';
import { refuseSchema } from './schema-error.js';
import { fullNamesOf } from './variables.js';

/** Refuses two fields with one variable or one stated flag. */
export function checkNames({ leaves }: CompiledSchema): void {
  const variables = new Map<string, Node>();
  const flags = new Map<string, Node>();
  for (const leaf of leaves) {
    for (const levels of fullNamesOf(leaf)) register(variables, levels.join('_'), leaf, 'name');
    for (const flag of listOf(leaf.options.flag)) register(flags, `--${flag}`, leaf, 'flag');
  }
}

/** Refuses two members with one key. */
export function checkKeys(members: GroupNode['members']): void {
  const keys = new Map<string, Node>();
  for (const member of members) register(keys, member.key, member, 'key');
}

function register(owners: Map<string, Node>, name: string, node: Node, sort: 'name' | 'flag' | 'key'): void {
  const owner = owners.get(name);
  if (owner) refuseSchema(node.path, `and ${owner.path} have the same ${sort} ${name}`);
  owners.set(name, node);
}
