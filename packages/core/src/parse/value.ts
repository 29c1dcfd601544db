import { askSchema } from '../check/standard.js';
import { reportRefusal } from '../issues/refusal.js';
import type { Load } from '../load.js';
import { below, type Layer } from '../lookup/layer.js';
import { scalarText, toPlain } from '../provider/data.js';
import type { Node } from '../schema/compile.js';
import { refuse } from './refuse.js';

/** Notes that a value is in use, and gives its text. Whatever is thrown next is reported at this layer. */
export const take = (load: Load, node: Node, layer: Layer): string | undefined => {
  layer.secret ||= node.secret;
  load.hits.push(layer);
  if (layer.annotation?.problem) refuse('');
  return layer.annotation?.text ?? scalarText(layer.value);
};

/** Reads the winning layer of a field that has no items. */
export const parseValue = (load: Load, node: Node, layer: Layer): unknown => {
  const { kind, schema } = node;
  const { value, origin } = layer;
  const text = take(load, node, layer);
  if (kind === 'json' || schema) {
    const data = toPlain(origin.untyped && typeof value === 'string' ? node.reader(value) : value, layer);
    // Again, now that a problem inside the subtree has become the layer's.
    take(load, node, layer);
    if (!schema) return data;
    const result = askSchema(load, schema, data);
    for (const { message, path = [] } of result.issues ?? []) {
      const keys = [...path].map((step) => `${(step as { key: string }).key ?? step}`);
      const inner = text ? layer : keys.reduce((found, key) => below(found, key), layer);
      reportRefusal(load, node, inner, message, layer.secret ? [layer] : [], [node.path, ...keys].join('.'));
    }
    return result.value;
  }
  // A typed default is already a value. The field's own parser only checks it.
  const isTyped = !origin.source && !origin.isInline && typeof value !== 'string';
  if (isTyped && kind === 'custom') return value;
  if (text === undefined) return refuse('must be a single value');
  return isTyped
    ? node.parse?.(kind === 'duration' ? `${text}ms` : text)
    : node.reader(node.trims ? text.trim() : text);
};
