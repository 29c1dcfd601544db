import { type BranchNode, pickableIn } from '../schema/nodes.js';
import { setAside } from '../sources/lookup.js';
import { assemble } from './assemble.js';
import type { Finding } from './findings.js';
import { finish } from './finish.js';
import { applyGroupSchema } from './group-schema.js';
import { becomeNull, findLostNull } from './null.js';
import { isFromProvider, presenceOf } from './presence.js';
import { isWhole, type Policy, type Resolver, recordVerdict, settleParts, stopsSlot } from './resolver.js';
import { applyRules } from './rules.js';
import type { Slot } from './slot.js';

/** Resolves the members of a group or variant that apply, and then the whole. False if it has to wait. */
export function resolveGroup(slot: Slot<BranchNode>, resolver: Resolver): boolean {
  const presence = presenceOf(slot, resolver);
  if (presence === undefined) return false;
  if (presence === 'undecided') {
    slot.hasFailed = true;
    return true;
  }
  const members = chosenMembers(slot, resolver);
  if (!settleParts(slot, members, resolver)) return false;

  if (presence === 'on') return finishGroup(slot, members, resolver);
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

function finishGroup(slot: Slot<BranchNode>, members: readonly Slot[], resolver: Resolver): boolean {
  const input = assemble(slot.node, members);
  const isFinished = isWhole(slot.node, resolver) && !resolver.checksOnly;
  const isChecked = isFinished || resolver.checkPicked;
  const answer = isChecked ? applyGroupSchema(slot, input, resolver) : undefined;
  if (answer === 'waiting') return false;
  if (isChecked) applyRules(slot, resolver);
  if (isFinished) {
    checkLostNull(slot, resolver);
    finish(slot, input, resolver, answer);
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
  if (layer && !nulls.includes(undefined)) recordVerdict(slot, { kind: 'lost-null', layer }, policy);
}

/** Nothing is missing from an optional group that no provider sets. What a provider got wrong in it still counts. */
function forgive(group: Slot, policy: Policy): void {
  const counts = ({ kind, layer }: Finding): boolean =>
    isFromProvider(layer) && kind !== 'lost-null' && kind !== 'violated';
  group.hasFailed = false;
  for (const slot of group.withParts()) {
    slot.findings = slot.findings.filter(counts);
    slot.verdicts = slot.verdicts.filter(counts);
    if ([...slot.findings, ...slot.verdicts].some((finding) => stopsSlot(finding, policy))) group.hasFailed = true;
  }
}
