import type { ExplainedField } from '../../shared/contracts/explanation.js';
import type { Trace, TraceParts } from '../../shared/contracts/load.js';
import type { Rule } from '../../shared/contracts/options.js';
import { toPlainData } from '../../shared/values/subtree.js';
import { type BranchNode, isBranch, type Node } from '../schema/nodes.js';
import { isTypedDefault, textOf } from '../sources/layer.js';
import { fillIn } from '../text/holes.js';
import type { Policy } from './state/resolver.js';
import { Slot } from './state/slot.js';
import { checkValue } from './steps/check-value.js';
import { joinParts } from './steps/join-parts.js';
import { applyGroupSchema } from './user-code/group-schema.js';
import { isViolation, rulesOf } from './user-code/rules.js';

const REBUILDING: Policy = { takesDefaults: false, strictness: 'error', checksOnly: false };

/** The public view of a resolved slot. */
export function traceOf(slot: Slot, rows?: ReadonlyMap<Slot, ExplainedField>): Trace | undefined {
  if (slot.value === undefined && slot.input === undefined) return undefined;
  const hasParts = slot.parts !== undefined && slot.input !== null;
  const parts = hasParts ? new Map(slot.parts?.map((part) => [part.key, traceOf(part, rows)])) : undefined;
  const reads = slot.reads && [...new Set(slot.reads.map(({ node, trail }) => fillIn(node.path, trail)))];
  return { ...createTrace(slot, parts), raw: rawOf(slot), row: rows?.get(slot), reads };
}

function createTrace({ node, input, value }: Slot, parts: TraceParts | undefined): Trace {
  return { field: node, input, value, parts, withParts: (others) => rebuild(node, others) };
}

function rawOf({ node, winner }: Slot): unknown {
  if (node.shape !== 'scalar' || !winner) return undefined;
  if (winner.value === null) return null;
  if (node.takesData) return toPlainData(winner.value);
  if (isTypedDefault(winner)) return winner.value;
  return node.trims ? textOf(winner)?.trim() : textOf(winner);
}

function rebuild(node: Node, parts: TraceParts): Trace | undefined {
  const slot = new Slot(node, [], undefined, []);
  const input = joinParts(
    node,
    Array.from(parts, ([key, part]) => ({ key, value: part?.value })),
  );
  if (isBranch(node) && breaksRule(node, parts, input)) return undefined;
  const answer = isBranch(node) ? applyGroupSchema(slot as Slot<BranchNode>, input, REBUILDING) : undefined;
  if (answer === 'waiting') return undefined;
  checkValue(slot, input, REBUILDING, answer);
  return slot.hasFailed ? undefined : createTrace(slot, parts);
}

function breaksRule(node: BranchNode, parts: TraceParts, values: unknown): boolean {
  try {
    const results = rulesOf(node, (tag) => parts.get(tag)?.input).map((rule) => (rule as Rule<unknown>)(values));
    return results.some((result) => (isViolation(result) ? !result.warning : Boolean(result)));
  } catch {
    return true;
  }
}
