import { warnUnknown } from '../issues/hints.js';
import { reportRefusal } from '../issues/refusal.js';
import { report } from '../issues/report.js';
import type { Load } from '../load.js';
import { entriesOf } from '../provider/data.js';
import type { Node } from '../schema/compile.js';
import { fold } from '../schema/names.js';
import { below, isSet, type Layer } from './layer.js';

/** Matches the keys of a tree layer to the fields of a group. */
export const matchKeys = (load: Load, node: Node, layer: Layer): Map<unknown, Layer> => {
  const matches = new Map<unknown, Layer>();
  const entries = entriesOf(layer.value);
  if (!entries && isSet(node, layer)) reportRefusal(load, node, layer, 'must be a map', []);
  for (const [key, value] of entries ?? []) {
    const found = below(layer, key, value);
    // A typed default has the names of the result.
    const child =
      (!layer.origin.source && node.fields?.find((field) => field.name === key)) ||
      (node.byKey.get(key) ?? node.byKey.get(`\0${fold(key)}`));
    if (matches.has(child)) report(load, 'ambiguous', (child as Node).path, found, 'is set twice; remove one');
    else if (child) matches.set(child, found);
    else if (!key.startsWith('x-') && !found.annotation?.used) {
      warnUnknown(
        load,
        node,
        found,
        key,
        (node.fields as Node[]).map((field) => field.key),
      );
    }
  }
  return matches;
};
