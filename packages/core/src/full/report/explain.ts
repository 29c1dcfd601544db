import type { ExplainedField } from '../../shared/contracts/explanation.js';
import { listOf } from '../../shared/values/plain.js';
import type { Slot } from '../resolve/state/slot.js';
import { isBranch, mergesLayers } from '../schema/nodes.js';
import type { Layer } from '../sources/layer.js';
import { addressOf } from './address.js';
import { pathOf } from './findings.js';
import type { Redactor } from './redactor.js';

/** A row for each field that was read, in schema order. A collection's is followed by those of its items. */
export function explainFields(root: Slot, redactor: Redactor): Map<Slot, ExplainedField> {
  const rows = new Map<Slot, ExplainedField>();
  function visit(slot: Slot): void {
    const layers = layersToShow(slot);
    if (layers) rows.set(slot, rowOf(slot, layers, redactor));
    if (slot.presence !== 'unset') for (const part of slot.parts ?? []) visit(part);
  }
  visit(root);
  return rows;
}

/** A group has a row only in place of those of its fields. */
function layersToShow({ node, state, presence, nullLayer, candidates = [] }: Slot): readonly Layer[] | undefined {
  if (state !== 'resolved') return undefined;
  if (presence === 'unset') return [];
  if (presence === 'null') return listOf(nullLayer);
  if (isBranch(node)) return undefined;
  // Layers that merge shadow nothing.
  return mergesLayers(node) ? candidates.slice(0, 1) : candidates;
}

function rowOf(slot: Slot, [winner, ...losers]: readonly Layer[], redactor: Redactor): ExplainedField {
  return {
    path: pathOf(slot, [], redactor),
    ...(winner && { value: redactor.value(slot, winner), ...addressOf(winner, redactor) }),
    shadowed: losers.map((loser) => rowOf(slot, [loser], redactor)),
  };
}
