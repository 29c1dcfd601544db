import { ignoreRejection, isThenable } from '../../../shared/values/plain.js';
import { Refusal, refuse } from '../../../shared/values/refusal.js';
import { reveal } from '../../../shared/values/reveal.js';
import { REDACTED } from '../../../shared/values/secret.js';
import type { LeafNode } from '../../schema/nodes.js';
import { defaultLayer, type Layer, textOf } from '../../sources/layer.js';
import { passwordsIn } from '../../text/passwords.js';
import { type Resolver, recordSourceFinding } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';
import { callWithValues } from './values-view.js';

/** The first of a field's computed defaults to give a value. With `failed`, any issue has been recorded. */
export function computeDefault(slot: Slot<LeafNode>, resolver: Resolver): Layer | undefined | 'failed' | 'waiting' {
  // The values that it would read have not been through their own functions.
  if (resolver.checksOnly) return 'failed';
  const reads: Slot[] = [];
  for (const { ownerPath, compute } of slot.node.computedDefaults) {
    resolver.computing.push(slot);
    const call = callWithValues((values) => asInput(slot.node, compute(values)), ownerOf(slot, ownerPath), resolver);
    resolver.computing.pop();
    if (!('reads' in call)) return call.status === 'waiting' ? 'waiting' : 'failed';

    reads.push(...call.reads);
    slot.reads = reads;
    if (call.status === 'threw') return fail(slot, call.thrown, resolver);
    if (call.result === undefined) continue;
    const isSecret = reads.some(holdsSecret);
    if (isSecret && typeof call.result === 'string' && call.result.includes(REDACTED)) {
      return fail(
        slot,
        new Refusal(`has a default with ${REDACTED} in the place of a secret; call reveal() on it`),
        resolver,
      );
    }
    // `only` is how values are picked for a browser.
    if (isSecret && resolver.only && slot.node.public) {
      return fail(
        slot,
        new Refusal('is public, but its default reads a secret; set it, or change its default'),
        resolver,
      );
    }
    return defaultLayer(call.result, isSecret);
  }
  return undefined;
}

function ownerOf(slot: Slot, path: string): Slot {
  return slot.node.path === path || !slot.parent ? slot : ownerOf(slot.parent, path);
}

/** Copying also reads all of a group that was returned, while such reads are still noticed. */
function asInput({ options }: LeafNode, result: unknown): unknown {
  if (isThenable(result)) {
    ignoreRejection(result);
    refuse('has an async function in its defaults; return a value, or write a provider');
  }
  const value = reveal(result);
  if (!options.format || value === undefined || value === null || typeof value === 'string') return value;
  return options.format(value) ?? refuse('has a computed default that is not a value of its type; return one, or text');
}

function fail(slot: Slot, reason: unknown, resolver: Resolver): 'failed' {
  recordSourceFinding(slot, { kind: 'refused', layer: defaultLayer(undefined), reason }, resolver);
  return 'failed';
}

function holdsSecret(slot: Slot): boolean {
  const isSecret = (layer: Layer): boolean => layer.isSecret || passwordsIn(textOf(layer) ?? '').length > 0;
  return [...slot.withParts()].some(({ taken }) => taken.some(isSecret));
}
