import { addTo, entriesOf, isMapLike } from '../../../shared/values/plain.js';
import { Refusal } from '../../../shared/values/refusal.js';
import { KeyIndex } from '../../schema/key-index.js';
import type { BranchNode, Node } from '../../schema/nodes.js';
import { routeOf } from '../../sources/dotted-keys.js';
import { childLayer, dottedLayer, isDefault, isNull, isSet, isWrittenNull, type Layer } from '../../sources/layer.js';
import { lookUp, setAside } from '../../sources/lookup.js';
import { openSlot, type Resolver, recordSourceFinding } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';
import { recordDoubt } from '../steps/source-doubts.js';
import { withOwnObjects } from './own-variable.js';
import { reachesUndeclared, undeclaredMembers } from './undeclared.js';

/** Gives a group its parts, once. A variant gets only its tag here. */
export function openGroup(slot: Slot<BranchNode>, resolver: Resolver): readonly Slot[] {
  if (slot.parts) return slot.parts;
  const { node } = slot;
  if (node.options.nullable) stopAtNull(slot, resolver);
  slot.layers = withOwnObjects(slot, resolver);
  if (node.undeclared) dropReplaced(slot);
  slot.candidates = slot.layers.filter((layer) => isSet(node, layer));
  slot.parts = openMembers(slot, node.index, resolver);
  return slot.parts;
}

/** `null` replaces the layers below it. */
function stopAtNull(slot: Slot<BranchNode>, { claims }: Resolver): void {
  const { node, layers } = slot;
  const nulls = layers.map((layer) => lookUp(node, [layer], claims).find((own) => isNull(node, own)));
  const last = nulls.findIndex((layer) => layer !== undefined);
  if (last < 0) return;
  slot.nullLayer = nulls[last];
  slot.layers = layers.slice(0, last + 1);
  setAside(node, layers.slice(last + 1), claims);
}

/** An undeclared key may be a map in one layer and something else in another, which then replaces those below it. */
function dropReplaced(slot: Slot): void {
  const last = slot.layers.findIndex(
    (layer) => isWrittenNull(layer) || (isSet(slot.node, layer) && !isMapLike(layer.value)),
  );
  if (last >= 0) slot.layers = slot.layers.slice(0, last);
}

/** A slot for each of these members. It gets the group's flat layers, and what each tree has under its key. */
export function openMembers(slot: Slot<BranchNode>, declared: KeyIndex<Node>, resolver: Resolver): readonly Slot[] {
  const { node, layers } = slot;
  // A variant's undeclared keys are known only with its case.
  const isOpen = node.options.open && (node.shape === 'group' || declared !== node.index);
  const index = isOpen
    ? new KeyIndex([...declared.members, ...undeclaredMembers(slot, declared, resolver.claims)])
    : declared;
  const byMember = isOpen || layers.some(({ form }) => form !== 'flat') ? distribute(slot, index, resolver) : undefined;
  return index.members.map((member) =>
    openSlot(member, byMember ? (byMember.get(member) ?? []) : layers, resolver.claims, slot),
  );
}

function distribute(slot: Slot<BranchNode>, index: KeyIndex<Node>, resolver: Resolver): Map<Node, Layer[]> {
  const byMember = new Map<Node, Layer[]>();
  for (const layer of slot.layers) {
    if (layer.form !== 'flat') {
      for (const [member, found] of matchKeys(slot, layer, index, resolver)) addTo(byMember, member, found);
      continue;
    }
    const reachesAll = reachesUndeclared(slot.node, layer);
    for (const member of index.members) if (reachesAll || !member.undeclared) addTo(byMember, member, layer);
  }
  return byMember;
}

/** Each member's part of one tree. Dotted keys come first, so that one with an index patches a list. */
function matchKeys(slot: Slot<BranchNode>, layer: Layer, index: KeyIndex<Node>, resolver: Resolver): [Node, Layer][] {
  // A variant's trees are matched to its tag and then to its case. What fits neither is noted the first time.
  const isFirstLook = slot.parts === undefined;
  const entries = entriesOf(layer.value);
  if (!entries && isFirstLook) checkIsMap(slot, layer, resolver);

  const dotted: [Node, Layer][] = [];
  const nested = new Map<Node, Layer>();
  for (const [key, value] of entries ?? []) {
    const found = childLayer(layer, key, value);
    const member = isDefault(layer) ? index.findInDefault(key) : index.find(key);
    const route = member || isDefault(layer) ? undefined : routeOf(key, index);
    if (member && nested.has(member)) recordSourceFinding(slot, { kind: 'set-twice', layer: found, member }, resolver);
    else if (member) nested.set(member, found);
    else if (route && layer.form === 'tree') dotted.push([route.member, dottedLayer(layer, key, value, route.steps)]);
    else if (isFirstLook && !hasOtherUse(slot.node, key, found)) {
      recordSourceFinding(slot, { kind: 'unknown', layer: found, key, known: keysOf(slot.node) }, resolver);
    }
  }
  return [...dotted, ...nested];
}

function checkIsMap(slot: Slot<BranchNode>, layer: Layer, resolver: Resolver): void {
  if (!isSet(slot.node, layer) || isNull(slot.node, layer)) return;
  if (layer.annotation) recordDoubt(slot, layer, layer.annotation, resolver);
  if (!layer.annotation?.problem)
    recordSourceFinding(slot, { kind: 'refused', layer, reason: new Refusal('must be a map') }, resolver);
}

function hasOtherUse({ knownKeys, index, options }: BranchNode, key: string, layer: Layer): boolean {
  if (options.open && key !== '__proto__') return true;
  // `x-` marks an extension in Compose and OpenAPI files, and often holds YAML anchors.
  if (key.startsWith('x-') || layer.annotation?.used) return true;
  return knownKeys.some((other) => other !== index && Boolean(other.find(key) ?? routeOf(key, other)));
}

const keysOf = ({ knownKeys, index }: BranchNode): readonly string[] =>
  knownKeys.length > 1 ? knownKeys.flatMap(({ keys }) => keys) : index.keys;
