import type { ExplainedField } from '../contracts/explanation.js';
import type { Slot } from '../resolve/slot.js';
import { mergesLayers } from '../schema/nodes.js';
import type { Layer } from '../sources/layer.js';
import { addressOf, fillIn } from './address.js';
import { displayOf } from './redaction.js';

/** A row for each field, in schema order. A collection's is followed by those of its items. */
export function explainFields(slot: Slot): ExplainedField[] {
  if (slot.isOff) return [rowOf(slot, [])];
  const parts = [...(slot.parts?.values() ?? [])].flatMap(explainFields);
  if (slot.node.shape === 'group') return parts;
  const candidates = slot.candidates ?? [];
  // Layers that merge shadow nothing.
  return [rowOf(slot, mergesLayers(slot.node) ? candidates.slice(0, 1) : candidates), ...parts];
}

function rowOf(slot: Slot, [winner, ...losers]: readonly Layer[]): ExplainedField {
  return {
    path: fillIn(slot.node.path, slot.trail),
    ...(winner && { value: displayOf(slot.node, winner), ...addressOf(winner) }),
    shadowed: losers.map((loser) => rowOf(slot, [loser])),
  };
}
