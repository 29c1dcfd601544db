import { type BranchNode, pickableIn } from '../../schema/nodes.js';
import { setAside } from '../../sources/lookup.js';
import type { Finding } from '../state/findings.js';
import { isWhole, type Policy, type Resolver, recordCheckFinding, resolveParts, stopsSlot } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';
import { checkValue } from '../steps/check-value.js';
import { joinParts } from '../steps/join-parts.js';
import { becomeNull, findLostNull } from '../steps/null.js';
import { applyGroupSchema } from '../user-code/group-schema.js';
import { applyRules } from '../user-code/rules.js';
import { isFromProvider, presenceOf } from './presence.js';

/** Resolves the members of a group or variant that apply, and then the whole. False if it has to wait. */
export function resolveGroup(slot: Slot<BranchNode>, resolver: Resolver): boolean {
  const presence = presenceOf(slot, resolver);
  if (presence === undefined) return false;
  if (presence === 'undecided') {
    slot.hasFailed = true;
    return true;
  }
  const members = chosenMembers(slot, resolver);
  if (!resolveParts(slot, members, resolver)) return false;

  if (presence === 'on') return checkGroup(slot, members, resolver);
  if (presence === 'unset') forgive(slot, resolver);
  else if (presence === 'null' && slot.nullLayer) becomeNull(slot, slot.nullLayer);
  return true;
}

function chosenMembers(slot: Slot<BranchNode>, { only, claims }: Resolver): readonly Slot[] {
  const parts = slot.parts ?? [];
  if (!only || slot.node.isInItem) return parts;
  setAside(slot.node, slot.layers, claims);
  return parts.filter(({ node }) => pickableIn(node).some((each) => only(each)));
}

function checkGroup(slot: Slot<BranchNode>, members: readonly Slot[], resolver: Resolver): boolean {
  const input = joinParts(slot.node, members);
  const givesResult = isWhole(slot.node, resolver) && !resolver.checksOnly;
  const isChecked = givesResult || resolver.checkPicked;
  const answer = isChecked ? applyGroupSchema(slot, input, resolver) : undefined;
  if (answer === 'waiting') return false;
  if (isChecked) applyRules(slot, resolver);
  if (givesResult) {
    checkLostNull(slot, resolver);
    checkValue(slot, input, resolver, answer);
  } else {
    slot.input = input;
    slot.value = input;
  }
  return true;
}

/** A `null` at the group has given way if every value in it comes from below. */
function checkLostNull(slot: Slot<BranchNode>, policy: Policy): void {
  // A whole tree that is null is an empty file.
  if (!slot.parent || !slot.layers.some(({ value }) => value === null)) return;
  const winners = [...slot.withParts()].flatMap(({ taken }) => taken);
  const nulls = winners.map((winner) => findLostNull(slot, winner));
  const [layer] = nulls;
  if (layer && !nulls.includes(undefined)) recordCheckFinding(slot, { kind: 'lost-null', layer }, policy);
}

/** Nothing is missing from an optional group that no provider sets. What a provider got wrong in it still counts. */
function forgive(group: Slot, policy: Policy): void {
  const counts = ({ kind, layer }: Finding): boolean =>
    isFromProvider(layer) && kind !== 'lost-null' && kind !== 'violated';
  group.hasFailed = false;
  for (const slot of group.withParts()) {
    slot.sourceFindings = slot.sourceFindings.filter(counts);
    slot.checkFindings = slot.checkFindings.filter(counts);
    if ([...slot.sourceFindings, ...slot.checkFindings].some((finding) => stopsSlot(finding, policy)))
      group.hasFailed = true;
  }
}
