import { isMapLike } from '../../../shared/values/plain.js';
import {
  type BranchNode,
  type CollectionNode,
  type GroupNode,
  isBranch,
  type ListNode,
  type RecordNode,
  type VariantNode,
} from '../../schema/nodes.js';
import { isDefault, isSet, type Layer } from '../../sources/layer.js';
import { namesBelow, setAside } from '../../sources/lookup.js';
import { openItems } from '../fields/collection.js';
import { findListItems } from '../fields/list.js';
import { findRecordItems } from '../fields/record.js';
import type { Resolver } from '../state/resolver.js';
import { type Presence, Slot } from '../state/slot.js';
import { openGroup, openMembers } from './members.js';

/** Finds out, once, whether a group applies, and leaves it with the parts that are read. `undefined` if it has to wait. */
export function presenceOf(slot: Slot<BranchNode>, resolver: Resolver): Presence | undefined {
  slot.presence ??= decide(slot, resolver);
  return slot.presence;
}

function decide(slot: Slot<BranchNode>, resolver: Resolver): Presence | undefined {
  const { node } = slot;
  openGroup(slot, resolver);
  if ((slot.nullLayer || node.isOptional) && !hasProvidedMember(slot, resolver)) {
    if (!slot.nullLayer) return 'unset';
    keepOnly(slot, undefined, resolver);
    return 'null';
  }
  const deciderName = node.shape === 'variant' ? node.tag : node.options.enabledBy;
  const decider = deciderName === undefined ? undefined : slot.part(deciderName);
  if (!decider) return 'on';

  if (!resolver.resolveOnce(decider)) return undefined;
  if (decider.hasFailed) {
    // The parts stay, since the issue may be that of a member which the switch's default has read.
    setAside(node, slot.layers, resolver.claims);
    return 'undecided';
  }
  if (node.shape === 'variant') return openCase(slot as Slot<VariantNode>, decider, resolver);
  return readSwitch(slot as Slot<GroupNode>, decider, resolver);
}

function openCase(slot: Slot<VariantNode>, tag: Slot, resolver: Resolver): Presence {
  // This marks the variables of the chosen case too, all of which it reads.
  setAside(slot.node, slot.layers, resolver.claims);
  const chosen = slot.node.byCase.get(tag.input as string);
  if (chosen) slot.parts = [tag, ...openMembers(slot, chosen.index, resolver)];
  return 'on';
}

function readSwitch(slot: Slot<GroupNode>, member: Slot, resolver: Resolver): Presence {
  const { input } = member;
  if (input !== undefined && input !== null && input !== false) return 'on';
  keepOnly(slot, member, resolver);
  return 'switched-off';
}

/** The other members are not parsed, missing or unknown. */
function keepOnly(slot: Slot<BranchNode>, member: Slot | undefined, { claims }: Resolver): void {
  setAside(slot.node, slot.layers, claims);
  slot.parts = member ? [member] : [];
}

/** Whether a provider sets any field in a group. No value is parsed for this, and no user's function is called. */
function hasProvidedMember(slot: Slot<BranchNode>, resolver: Resolver): boolean {
  const isAnyProvided = (parts: readonly Slot[]): boolean => parts.some((part) => isProvided(part, resolver));
  if (isAnyProvided(openGroup(slot, resolver))) return true;
  const { node } = slot;
  if (node.shape !== 'variant') return false;
  // What the cases would find goes to a slot that is thrown away.
  const trial = new Slot(node, slot.layers, slot.parent, slot.trail);
  return [...node.byCase.values()].some(({ index }) => {
    trial.parts = openMembers(trial, index, resolver);
    return isAnyProvided(trial.parts);
  });
}

function isProvided(slot: Slot, resolver: Resolver): boolean {
  const { node } = slot;
  if (isBranch(node)) {
    return hasProvidedMember(slot as Slot<BranchNode>, resolver) || isFromProvider(slot.nullLayer);
  }
  if (slot.layers.some((layer) => isFromProvider(layer) && isSet(node, layer))) return true;
  return node.shape !== 'scalar' && hasProvidedItem(slot as Slot<CollectionNode>, resolver);
}

function hasProvidedItem(slot: Slot<CollectionNode>, resolver: Resolver): boolean {
  const mayHaveItems = slot.layers.some(
    (layer) => isFromProvider(layer) && (isMapLike(layer.value) || namesBelow(layer).length > 0),
  );
  // To know more, its default would have to be computed, which may ask this very question.
  if (slot.node.computedDefaults.length > 0) return mayHaveItems;
  if (slot.node.shape === 'list') openItems(slot as Slot<ListNode>, findListItems, resolver);
  else openItems(slot as Slot<RecordNode>, findRecordItems, resolver);
  // Without parts, it has refused the items that were set.
  return slot.parts ? slot.parts.some((item) => isProvided(item, resolver)) : mayHaveItems;
}

export const isFromProvider = (layer: Layer | undefined): boolean => layer !== undefined && !isDefault(layer);
