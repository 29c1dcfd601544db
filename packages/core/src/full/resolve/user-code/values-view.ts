import { Secret } from '../../../shared/values/secret.js';
import { type BranchNode, isBranch } from '../../schema/nodes.js';
import { isWhole, type Resolver } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';

/** How a call of a rule or a computed default ended. It is `skipped` if it read a field that failed. */
export type Call =
  | { readonly status: 'returned'; readonly result: unknown; readonly reads: readonly Slot[] }
  | { readonly status: 'threw'; readonly thrown: unknown; readonly reads: readonly Slot[] }
  | { readonly status: 'skipped' | 'waiting' };

/** Calls a user's function with a group's values, each of which is resolved when the function reads it. */
export function callWithValues(run: (values: unknown) => unknown, owner: Slot, resolver: Resolver): Call {
  const reads: Slot[] = [];
  // Kept here, since the function may catch what is thrown to stop it.
  let stop: { status: 'skipped' | 'waiting' } | { mistake: unknown } | undefined;

  function interrupt(status: 'skipped' | 'waiting'): never {
    stop ??= { status };
    throw new Error('This value is not known');
  }

  function viewOf(group: Slot): object {
    const view = {};
    for (const member of group.parts ?? []) {
      Object.defineProperty(view, member.key, { enumerable: true, get: () => read(member) });
    }
    return view;
  }

  function read(slot: Slot): unknown {
    try {
      return isTransparent(slot) ? readGroup(slot as Slot<BranchNode>) : readWhole(slot);
    } catch (mistake) {
      stop ??= { mistake };
      throw mistake;
    }
  }

  function readGroup(slot: Slot<BranchNode>): unknown {
    const presence = resolver.presenceOf(slot) ?? interrupt('waiting');
    if (presence === 'undecided') interrupt('skipped');
    if (presence === 'on') return slot.node.options.secret ? new Secret(viewOf(slot)) : viewOf(slot);
    reads.push(slot);
    return presence === 'null' ? null : undefined;
  }

  function readWhole(slot: Slot): unknown {
    // A picked field's default needs what it reads. A rule on a field that is not picked is none of this load's concern.
    if (resolver.computing.length === 0 && !isWhole(slot.node, resolver)) interrupt('skipped');
    if (!resolver.resolveOnce(slot)) interrupt('waiting');
    if (slot.hasFailed) interrupt('skipped');
    reads.push(slot);
    return slot.value;
  }

  let call: Call;
  try {
    call = { status: 'returned', result: run(viewOf(owner)), reads };
  } catch (thrown) {
    call = { status: 'threw', thrown, reads };
  }
  if (stop && 'mistake' in stop) throw stop.mistake;
  return stop ?? call;
}

/** A group whose value is just its members, so that one of them can be read without the others. */
function isTransparent({ node }: Slot): boolean {
  return isBranch(node) && !node.options.transform && !node.options.schema;
}
