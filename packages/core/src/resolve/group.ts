import type { GroupNode } from '../schema/nodes.js';
import { isDefault, isSet } from '../sources/layer.js';
import { assemble } from './assemble.js';
import type { Finding } from './findings.js';
import { finish } from './finish.js';
import { openMembers } from './members.js';
import { type Policy, type Resolver, settleParts, stopsSlot } from './resolver.js';
import type { Slot } from './slot.js';

/** Resolves a group's members, and then the group. False if it has to wait. */
export function resolveGroup(slot: Slot<GroupNode>, resolver: Resolver): boolean {
  const { node } = slot;
  slot.candidates ??= slot.layers.filter((layer) => isSet(node, layer));
  slot.parts ??= openMembers(slot, resolver);
  if (!settleParts(slot, slot.parts.values(), resolver)) return false;
  if (node.options.optional && !isProvided(slot)) turnOff(slot, resolver);
  else finish(slot, assemble(node, slot.parts), resolver);
  return true;
}

/** Whether a provider sets any field in it. */
function isProvided(slot: Slot): boolean {
  const hasStray = slot.node.shape === 'list' && !slot.parts && slot.findings.some(isFromProvider);
  if (hasStray || slot.taken.some((layer) => !isDefault(layer))) return true;
  return [...(slot.parts?.values() ?? [])].some(isProvided);
}

/** Nothing is missing from a group that is off. What a provider got wrong in it still counts. */
function turnOff(group: Slot, policy: Policy): void {
  group.isOff = true;
  group.hasFailed = false;
  for (const slot of group.withParts()) {
    slot.findings = slot.findings.filter(isFromProvider);
    slot.verdicts = slot.verdicts.filter(isFromProvider);
    if ([...slot.findings, ...slot.verdicts].some((finding) => stopsSlot(finding, policy))) group.hasFailed = true;
  }
}

const isFromProvider = ({ layer }: Finding): boolean => layer !== undefined && !isDefault(layer);
