import { warnUnknown } from '../issues/hints.js';
import { report } from '../issues/report.js';
import type { Load } from '../load.js';
import { refuse } from '../parse/refuse.js';
import { take } from '../parse/value.js';
import { entriesOf } from '../provider/data.js';
import type { Node } from '../schema/compile.js';
import { fold } from '../schema/names.js';
import { below, isSet, type Layer } from './layer.js';

/** Matches the keys of a tree layer to the fields of a group. */
export const matchKeys = (load: Load, node: Node, layer: Layer): Map<Node, Layer> => {
  const matches = new Map<Node, Layer>();
  const entries =
    entriesOf(layer.value) ?? (isSet(node, layer) ? [take(load, node, layer), refuse('must be a map')] : []);
  for (const [key, value] of entries as [string, unknown][]) {
    const found = below(layer, key, value);
    // A typed default has the names of the result.
    const child = layer.source
      ? (node.byKey.get(key) ?? node.byKey.get(`-${fold(key)}`))
      : node.fields?.find((field) => field.name === key || field.key === key);
    if (matches.has(child as Node)) report(load, 'ambiguous', child as Node, found, 'is set twice, in two spellings');
    else if (child) matches.set(child, found);
    else if (!key.startsWith('x-') && !found.annotation?.used) {
      warnUnknown(load, node, found, key, () => (node.fields as Node[]).map((field) => field.key));
    }
  }
  return matches;
};
