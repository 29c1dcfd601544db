import { isCollection, type LeafNode, mergesLayers } from '../../schema/nodes.js';
import { defaultLayer, isDotted, isSet, type Layer } from '../../sources/layer.js';
import { type Policy, type Resolver, recordSourceFinding } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';
import { computeDefault } from '../user-code/computed-default.js';
import { findLostNull } from './null.js';
import { advise } from './source-doubts.js';

/**
 * Finds the layers that give a field a value, in priority order. Its default is the last, unless it would be merged in.
 * With `stopped` there is nothing more to do for the field, as its computed default failed.
 */
export function findCandidates(slot: Slot<LeafNode>, resolver: Resolver): 'found' | 'stopped' | 'waiting' {
  const { node, layers } = slot;
  const candidates = layers.filter((layer) => isSet(node, layer));
  const isProvided = candidates.length > 0;

  const computes = !isProvided && resolver.takesDefaults && node.computedDefaults.length > 0;
  const computed = computes ? computeDefault(slot, resolver) : undefined;
  if (computed === 'waiting') return 'waiting';
  slot.candidates = candidates;
  if (computed === 'failed') {
    slot.hasFailed = true;
    return 'stopped';
  }

  checkSpellings(slot, candidates, resolver);
  const fallback = computed ?? ownDefault(node, resolver);
  if (fallback && !(isProvided && mergesLayers(node))) slot.candidates.push(fallback);
  const { delegated } = node.options;
  const empty = delegated && !isProvided && layers.find(({ value }) => value === '');
  if (empty) advise(slot, empty, delegated.adviceOnEmpty, resolver);
  else if (fallback && !isProvided) checkEmptied(slot, fallback, resolver);
  const lostNull = findLostNull(slot, slot.winner);
  if (lostNull) recordSourceFinding(slot, { kind: 'lost-null', layer: lostNull }, resolver);
  return 'found';
}

function ownDefault({ options }: LeafNode, { takesDefaults }: Policy): Layer | undefined {
  // A schema applies its defaults under any manager, and that of a variant's tag is needed before it is asked.
  const isTaken = takesDefaults || (options.delegated && !options.optional);
  return isTaken && options.default !== undefined ? defaultLayer(options.default) : undefined;
}

/** Notes deprecated names, and a file that has the field both nested and under a dotted key. */
function checkSpellings(slot: Slot<LeafNode>, candidates: readonly Layer[], policy: Policy): void {
  const { node } = slot;
  let previous: Layer | undefined;
  for (const layer of candidates) {
    if (layer.form === 'flat' && layer.renamedTo) {
      recordSourceFinding(slot, { kind: 'deprecated', layer, renamedTo: layer.renamedTo }, policy);
    }
    // The maps of a record merge, and its items tell if they meet.
    if (previous && previous.origin === layer.origin && isDotted(previous) && node.shape !== 'record') {
      if (isDotted(layer)) recordSourceFinding(slot, { kind: 'set-twice', layer: previous, member: node }, policy);
      else passOver(slot, previous, policy);
    }
    previous = layer;
  }
}

/** Files from before dotted keys were read may have both forms, and the nested one is what their programs run on. */
function passOver(slot: Slot<LeafNode>, dotted: Layer, policy: Policy): void {
  slot.candidates = slot.candidates?.filter((layer) => layer !== dotted);
  slot.layers = slot.layers.filter((layer) => layer !== dotted);
  const message = 'is set twice, and its nested form wins; remove one';
  recordSourceFinding(slot, { kind: 'doubted', layer: dotted, doubt: { code: 'ambiguous', message } }, policy);
}

/** A bare `NAME=` is how variables are left unset, but `""` in a file or flag may have been meant. */
function checkEmptied(slot: Slot<LeafNode>, fallback: Layer, policy: Policy): void {
  if (!fallback.value || !(isCollection(slot.node) || slot.node.kind === 'string')) return;
  const layer = slot.layers.findLast(
    ({ value, form, annotation }) => value === '' && (form !== 'flat' || annotation !== undefined),
  );
  if (layer) recordSourceFinding(slot, { kind: 'emptied', layer }, policy);
}
