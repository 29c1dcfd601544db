import type { GroupNode, Node } from '../schema/nodes.js';
import { childLayer, isDefault, isSet, type Layer } from '../sources/layer.js';
import { entriesOf } from '../values/plain.js';
import { Refusal } from '../values/refusal.js';
import { openSlot, type Resolver, recordFinding } from './resolver.js';
import type { Slot } from './slot.js';

/** Opens a slot for each member of a group. It gets the group's flat layers, and what each tree has under its key. */
export function openMembers(slot: Slot<GroupNode>, resolver: Resolver): Map<string, Slot> {
  const { node, layers } = slot;
  const matches = layers.map((layer) => (layer.form === 'flat' ? undefined : matchKeys(slot, layer, resolver)));
  const isAllFlat = matches.every((match) => match === undefined);
  const members = new Map<string, Slot>();
  for (const member of node.members) {
    const outer = isAllFlat ? layers : layersOf(member, layers, matches);
    members.set(member.name, openSlot(member, outer, resolver.claims, slot));
  }
  return members;
}

type Matches = ReadonlyMap<Node, Layer>;

function layersOf(member: Node, layers: readonly Layer[], matches: readonly (Matches | undefined)[]): Layer[] {
  const own: Layer[] = [];
  for (const [index, layer] of layers.entries()) {
    const found = layer.form === 'flat' ? layer : matches[index]?.get(member);
    if (found) own.push(found);
  }
  return own;
}

function matchKeys(slot: Slot<GroupNode>, layer: Layer, resolver: Resolver): Matches {
  const { index } = slot.node;
  const matches = new Map<Node, Layer>();
  const entries = entriesOf(layer.value);
  if (!entries && isSet(slot.node, layer)) {
    const doubt = layer.annotation?.problem;
    if (doubt) recordFinding(slot, { kind: 'problem', layer, doubt }, resolver);
    else recordFinding(slot, { kind: 'refused', layer, reason: new Refusal('must be a map') }, resolver);
  }
  for (const [key, value] of entries ?? []) {
    const found = childLayer(layer, key, value);
    const member = isDefault(layer) ? index.findInDefault(key) : index.find(key);
    if (member && matches.has(member)) recordFinding(slot, { kind: 'set-twice', layer: found, member }, resolver);
    else if (member) matches.set(member, found);
    else if (!hasUseOfItsOwn(key, found)) {
      recordFinding(slot, { kind: 'unknown', layer: found, key, known: index.keys }, resolver);
    }
  }
  return matches;
}

/** `x-` marks an extension in Compose and OpenAPI files, and often holds YAML anchors. */
const hasUseOfItsOwn = (key: string, layer: Layer): boolean => key.startsWith('x-') || Boolean(layer.annotation?.used);
