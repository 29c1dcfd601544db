import type { Trace, TraceParts } from '../contracts/load.js';
import type { Node } from '../schema/nodes.js';
import { assemble } from './assemble.js';
import { finish } from './finish.js';
import type { Policy } from './resolver.js';
import { Slot } from './slot.js';

const REBUILDING: Policy = { takesDefaults: false, strictness: 'error', checksOnly: false };

/** The public view of a settled slot. */
export function traceOf(slot: Slot): Trace | undefined {
  if (slot.value === undefined && slot.input === undefined) return undefined;
  const parts = slot.parts && new Map(Array.from(slot.parts, ([key, part]) => [key, traceOf(part)]));
  return createTrace(slot, parts);
}

function createTrace({ node, input, value }: Slot, parts: TraceParts | undefined): Trace {
  return { field: node, input, value, parts, withParts: (others) => rebuild(node, others) };
}

function rebuild(node: Node, parts: TraceParts): Trace | undefined {
  const slot = new Slot(node, [], undefined, []);
  finish(slot, assemble(node, parts), REBUILDING);
  return slot.hasFailed ? undefined : createTrace(slot, parts);
}
