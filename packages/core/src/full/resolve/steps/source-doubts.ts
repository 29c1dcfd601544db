import type { Annotation } from '../../../shared/contracts/source.js';
import type { LeafNode } from '../../schema/nodes.js';
import { asSecret, isDefault, type Layer } from '../../sources/layer.js';
import type { Finding } from '../state/findings.js';
import { type Policy, recordSourceFinding } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';

/** Notes that a field reads this layer's value, with what its source has against that. */
export function useLayer(slot: Slot<LeafNode>, found: Layer, policy: Policy): Layer {
  const layer = slot.node.secret ? asSecret(found) : found;
  slot.taken.push(layer);
  if (layer.annotation) recordDoubt(slot, layer, layer.annotation, policy);
  return layer;
}

/** Records a source's problem with a value, or else its advisory. */
export function recordDoubt(slot: Slot, layer: Layer, { problem, advisory }: Annotation, policy: Policy): void {
  if (problem) recordSourceFinding(slot, { kind: 'problem', layer, doubt: problem }, policy);
  else if (advisory) {
    const doubt = typeof advisory === 'function' ? advisory(slot.node) : advisory;
    if (doubt) recordSourceFinding(slot, { kind: 'doubted', layer, doubt }, policy);
  }
}

export const hasProblem = (slot: Slot): boolean =>
  slot.hasFailed && slot.sourceFindings.some(({ kind }) => kind === 'problem');

/** Records a doubt of core's own about a provider's value. Where the source has one, that is the better informed. */
export function advise(slot: Slot, layer: Layer, message: string | undefined, policy: Policy): void {
  if (message === undefined || isDefault(layer) || isDoubted(slot, layer)) return;
  recordSourceFinding(slot, { kind: 'doubted', layer, doubt: { code: 'ambiguous', message } }, policy);
}

/** A doubt about the text of a list or record covers its items. */
function isDoubted(slot: Slot | undefined, layer: Layer): boolean {
  if (!slot) return false;
  const isAboutIt = (finding: Finding): boolean => finding.kind === 'doubted' && finding.layer.origin === layer.origin;
  return slot.sourceFindings.some(isAboutIt) || (layer.form === 'inline' && isDoubted(slot.parent, layer));
}
