import type { BranchNode, ListNode, RecordNode, ScalarNode } from '../schema/nodes.js';
import { refuseSchema } from '../schema/schema-error.js';
import type { Claims } from '../sources/claims.js';
import { resolveCollection } from './collection.js';
import { withholdDefault } from './delegated.js';
import { resolveGroup } from './group.js';
import { findListItems } from './list.js';
import { presenceOf } from './presence.js';
import { findRecordItems } from './record.js';
import type { Policy, Resolver } from './resolver.js';
import { resolveScalar } from './scalar.js';
import type { Slot } from './slot.js';

export function createResolver(policy: Policy, claims: Claims): Resolver {
  const { takesDefaults, strictness, checksOnly, only, checkPicked, waitFor } = policy;
  const resolver: Resolver = {
    takesDefaults,
    strictness,
    checksOnly,
    only,
    checkPicked,
    waitFor,
    claims,
    computing: [],
    settle,
    presenceOf: (slot) => presenceOf(slot, resolver),
  };

  function settle(slot: Slot): boolean {
    if (slot.state === 'settled') return true;
    if (slot.state === 'busy') refuseCycle(slot, resolver.computing);
    slot.state = 'busy';
    const isSettled = resolve(slot, resolver);
    withholdDefault(slot, resolver);
    slot.state = isSettled ? 'settled' : 'open';
    return isSettled;
  }
  return resolver;
}

function resolve(slot: Slot, resolver: Resolver): boolean {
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
