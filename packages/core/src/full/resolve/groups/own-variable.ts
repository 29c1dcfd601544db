import { parseJson } from '../../../shared/parse/json.js';
import { isMapLike } from '../../../shared/values/plain.js';
import type { BranchNode } from '../../schema/nodes.js';
import { holdsObject, inlineLayer, type Layer } from '../../sources/layer.js';
import { lookUp } from '../../sources/lookup.js';
import type { Resolver } from '../state/resolver.js';
import type { Slot } from '../state/slot.js';
import { advise, recordDoubt } from '../steps/source-doubts.js';

/** A group's layers, with the JSON objects that stand at its own name. In one source, a member's variable wins. */
export function withOwnObjects(slot: Slot<BranchNode>, resolver: Resolver): Layer[] {
  const layers: Layer[] = [];
  for (const layer of slot.layers) {
    const isFlat = layer.form === 'flat';
    const own = isFlat ? lookUp(slot.node, [layer], resolver.claims)[0] : typeof layer.value === 'string' && layer;
    const object = own && objectIn(slot, own, resolver);
    if (isFlat || !object) layers.push(layer);
    if (object) layers.push(object);
  }
  return layers;
}

/** Other text may be another program's, as `MAIL=/var/mail/tom` is. So none of it fails the load. */
function objectIn(slot: Slot<BranchNode>, layer: Layer, resolver: Resolver): Layer | undefined {
  const { value, annotation, origin } = layer;
  // A .env file withholds a value that it has a problem with, and that may have been an object.
  const lost = origin && 'dedicated' in origin.source ? annotation?.problem : undefined;
  if (lost) recordDoubt(slot, layer, { advisory: lost }, resolver);
  if (!holdsObject(layer)) return undefined;
  try {
    const object = typeof value === 'string' ? parseJson(value) : value;
    if (isMapLike(object)) {
      if (annotation) recordDoubt(slot, layer, annotation, resolver);
      return inlineLayer(layer, object, false);
    }
  } catch {
    // It gets the advisory below.
  }
  advise(
    slot,
    layer,
    'is not read, as it is not a valid JSON object; correct it, or set the members one by one',
    resolver,
  );
  return undefined;
}
