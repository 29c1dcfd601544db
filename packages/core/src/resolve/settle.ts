import type { GroupNode, ListNode, RecordNode, ScalarNode } from '../schema/nodes.js';
import type { Claims } from '../sources/claims.js';
import { resolveGroup } from './group.js';
import { resolveList } from './list.js';
import { resolveRecord } from './record.js';
import type { Policy, Resolver } from './resolver.js';
import { resolveScalar } from './scalar.js';
import type { Slot } from './slot.js';

export function createResolver(policy: Policy, claims: Claims): Resolver {
  const { takesDefaults, strictness, checksOnly, waitFor } = policy;
  const resolver: Resolver = { takesDefaults, strictness, checksOnly, waitFor, claims, settle };

  function settle(slot: Slot): boolean {
    if (slot.state === 'settled') return true;
    slot.state = 'busy';
    const isSettled = resolve(slot, resolver);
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
      return resolveList(slot as Slot<ListNode>, resolver);
    case 'record':
      return resolveRecord(slot as Slot<RecordNode>, resolver);
    case 'group':
      return resolveGroup(slot as Slot<GroupNode>, resolver);
  }
}
