import type { FieldInfo } from '../../../shared/contracts/field-info.js';
import { type BranchNode, isBranch, type Node, pickableIn } from '../../schema/nodes.js';
import type { Claims } from '../../sources/claims.js';
import type { Layer } from '../../sources/layer.js';
import { lookUp } from '../../sources/lookup.js';
import { type Finding, failsLoad, type Strictness, severityOf } from './findings.js';
import { type Presence, Slot } from './slot.js';

/** How one load treats values. */
export interface Policy {
  readonly takesDefaults: boolean;
  readonly strictness: Strictness;
  /** The result is not wanted, so users' functions, which may need the real surroundings, are not called. */
  readonly checksOnly: boolean;
  /** Picks the fields to load. */
  readonly only?: (field: FieldInfo) => boolean;
  /** A group that `only` takes a field from is still checked, as far as the picked fields go. */
  readonly checkPicked?: boolean;
  /** Takes the answer of an async schema, for which the load will wait. A sync load has none. */
  readonly waitFor?: <T>(answer: PromiseLike<T>, receive: (outcome: PromiseSettledResult<T>) => void) => void;
}

/** What the resolver of each node type works with. */
export interface Resolver extends Policy {
  readonly claims: Claims;
  /** The slots whose computed defaults are running, outermost first. */
  readonly computing: Slot[];
  /** Resolves a slot unless that has been done. False if it has to wait. */
  resolveOnce(slot: Slot): boolean;
  /** Whether a group applies, for which no more is resolved than its tag or switch. `undefined` if it has to wait. */
  presenceOf(slot: Slot<BranchNode>): Presence | undefined;
}

/** A slot for a node that is found from these layers. */
export function openSlot(
  node: Node,
  outer: readonly Layer[],
  claims: Claims,
  parent?: Slot,
  trail: readonly string[] = parent?.trail ?? [],
  key: string = node.name,
): Slot {
  return new Slot(node, isBranch(node) ? outer : lookUp(node, outer, claims), parent, trail, key);
}

/** Whether `only` leaves it all of its fields. */
export const isWhole = (node: Node, { only }: Policy): boolean =>
  !only || node.isInItem || pickableIn(node).every((each) => only(each));

/** Resolves every part, even after one that has to wait, so that async schemas are asked together. */
export function resolveParts(slot: Slot, parts: readonly Slot[], resolver: Resolver): boolean {
  let areResolved = true;
  for (const part of parts) {
    if (!resolver.resolveOnce(part)) areResolved = false;
    // Until it is resolved, an optional group may yet be forgiven what it lacks.
    else if (part.hasFailed) slot.hasFailed = true;
  }
  return areResolved;
}

export function recordSourceFinding(slot: Slot, finding: Finding, policy: Policy): void {
  slot.sourceFindings.push(finding);
  if (stopsSlot(finding, policy)) slot.hasFailed = true;
}

export function recordCheckFinding(slot: Slot, finding: Finding, policy: Policy): void {
  slot.checkFindings.push(finding);
  if (stopsSlot(finding, policy)) slot.hasFailed = true;
}

/** A value with an advisory goes on through its checks even when that fails the load, as they may say more. */
export function stopsSlot(finding: Finding, { strictness }: Policy): boolean {
  const severity = severityOf(finding);
  return severity !== 'advisory' && failsLoad(severity, strictness);
}
