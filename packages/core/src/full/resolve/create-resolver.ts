import { refuseSchema } from '../../shared/schema/schema-error.js';
import type { BranchNode, ListNode, RecordNode, ScalarNode } from '../schema/nodes.js';
import type { Claims } from '../sources/claims.js';
import { resolveCollection } from './fields/collection.js';
import { findListItems } from './fields/list.js';
import { findRecordItems } from './fields/record.js';
import { resolveScalar } from './fields/scalar.js';
import { resolveGroup } from './groups/group.js';
import { presenceOf } from './groups/presence.js';
import type { Policy, Resolver } from './state/resolver.js';
import type { Slot } from './state/slot.js';
import { withholdDefault } from './user-code/delegated.js';

export function createResolver(policy: Policy, claims: Claims): Resolver {
  const own: Omit<Resolver, keyof Policy> = {
    claims,
    computing: [],
    resolveOnce,
    presenceOf: (slot) => presenceOf(slot, resolver),
  };
  // On Node 20 a spread here would add a twentieth to a load of 50 fields.
  const resolver: Resolver = Object.assign(own, policy);

  function resolveOnce(slot: Slot): boolean {
    if (slot.state === 'resolved') return true;
    if (slot.state === 'busy') refuseCycle(slot, resolver.computing);
    slot.state = 'busy';
    const isResolved = resolveByShape(slot, resolver);
    withholdDefault(slot, resolver);
    slot.state = isResolved ? 'resolved' : 'open';
    return isResolved;
  }
  return resolver;
}

function resolveByShape(slot: Slot, resolver: Resolver): boolean {
  switch (slot.node.shape) {
    case 'scalar':
      return resolveScalar(slot as Slot<ScalarNode>, resolver);
    case 'list':
      return resolveCollection(slot as Slot<ListNode>, findListItems, resolver);
    case 'record':
      return resolveCollection(slot as Slot<RecordNode>, findRecordItems, resolver);
    case 'group':
    case 'variant':
      return resolveGroup(slot as Slot<BranchNode>, resolver);
  }
}

/** `slot` is being resolved, and the last of the running defaults has just asked for it. */
function refuseCycle(slot: Slot, computing: readonly Slot[]): never {
  const inside = new Set(slot.withParts());
  const start = computing.findIndex((each) => inside.has(each));
  const paths = [...computing.slice(Math.max(start, 0)), slot].map(({ node }) => node.path);
  return refuseSchema(paths[0] ?? '', `has a default that depends on itself: ${paths.join(' -> ')}; break the cycle`);
}
