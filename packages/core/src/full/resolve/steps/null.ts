import { isWrittenNull, type Layer } from '../../sources/layer.js';
import type { Slot } from '../state/slot.js';

/** `null` is no input for constraints or users' functions, and is no secret. */
export function becomeNull(slot: Slot, layer: Layer): void {
  slot.nullLayer = layer;
  slot.input = null;
  slot.value = null;
}

/** A `null` that someone wrote above the layer that wins. */
export function findLostNull({ node, layers }: Slot, winner: Layer | undefined): Layer | undefined {
  if (!winner || node.options.nullable) return undefined;
  for (const layer of layers) {
    if (layer.origin === winner.origin) break;
    // A source without places is the program's own data, in which null often stands for unset.
    if (isWrittenNull(layer) && layer.origin?.source.locate) return layer;
  }
  return undefined;
}
