import type { ValueProvider } from '../contracts/provider.js';
import type { Annotation, FlatSource, TreeSource } from '../contracts/source.js';
import type { Node } from '../schema/nodes.js';
import { annotationOf, bareValue } from '../values/annotate.js';
import { isMapLike, scalarText } from '../values/plain.js';
import type { FlatNames } from './flat-names.js';

/** A position in one source, and what stands there. A field's layers are in priority order. */
export type Layer = FlatLayer | TreeLayer | InlineLayer;

export interface FlatOrigin {
  readonly provider: ValueProvider;
  readonly source: FlatSource;
  readonly names: FlatNames;
}

export interface TreeOrigin {
  readonly provider: ValueProvider;
  readonly source: TreeSource;
}

interface LayerBase {
  readonly value: unknown;
  readonly annotation: Annotation | undefined;
  readonly isSecret: boolean;
  /** Its strings are raw text, where a file's are data. */
  readonly isUntyped: boolean;
}

/** A variable. At a group it has no value, and its name is what those of the group's fields start with. */
export interface FlatLayer extends LayerBase {
  readonly form: 'flat';
  readonly origin: FlatOrigin;
  readonly name: string;
  /** The name that replaces the deprecated one by which this was found. */
  readonly renamedTo: string | undefined;
}

/** A part of a source's tree or, with no origin, of a default. */
export interface TreeLayer extends LayerBase {
  readonly form: 'tree';
  readonly origin: TreeOrigin | undefined;
  readonly keys: readonly string[];
}

/** A part of one text or variable, such as the `b` of `a,b`. It has the address of the whole. */
export interface InlineLayer extends LayerBase {
  readonly form: 'inline';
  readonly origin: FlatOrigin | TreeOrigin | undefined;
  readonly whole: FlatLayer | TreeLayer;
}

export function flatLayer(origin: FlatOrigin, name: string, found?: unknown, renamedTo?: string): FlatLayer {
  const annotation = annotationOf(found);
  const isSecret = Boolean(origin.source.secret || annotation?.secret);
  return { form: 'flat', origin, name, renamedTo, value: bareValue(found), annotation, isSecret, isUntyped: true };
}

export function treeLayer(origin: TreeOrigin): TreeLayer {
  const { tree, secret, untyped } = origin.source;
  return treeLayerAt({ origin, isSecret: Boolean(secret), isUntyped: Boolean(untyped) }, [], tree);
}

export function defaultLayer(value: unknown, isSecret = false): TreeLayer {
  return treeLayerAt({ origin: undefined, isSecret, isUntyped: true }, [], value);
}

function treeLayerAt(
  { origin, isSecret, isUntyped }: Pick<TreeLayer, 'origin' | 'isSecret' | 'isUntyped'>,
  keys: readonly string[],
  found: unknown,
): TreeLayer {
  const annotation = annotationOf(found);
  const value = bareValue(found);
  return {
    form: 'tree',
    origin,
    keys,
    value,
    annotation,
    isSecret: isSecret || Boolean(annotation?.secret),
    isUntyped,
  };
}

/** The same address with another value, such as the list that its text stands for. */
export function inlineLayer(from: Layer, found: unknown, isUntyped = from.isUntyped): InlineLayer {
  const annotation = annotationOf(found);
  return {
    form: 'inline',
    origin: from.origin,
    whole: from.form === 'inline' ? from.whole : from,
    value: bareValue(found),
    annotation,
    isSecret: from.isSecret || Boolean(annotation?.secret),
    isUntyped,
  };
}

/** One step down into a layer's value. */
export function childLayer(parent: Layer, key: string, found?: unknown): Layer {
  return parent.form === 'tree' ? treeLayerAt(parent, [...parent.keys, key], found) : inlineLayer(parent, found);
}

export const asSecret = (layer: Layer): Layer => (layer.isSecret ? layer : { ...layer, isSecret: true });

export const isDefault = (layer: Layer): boolean => layer.origin === undefined;

/** The text of a single value, as it was written. */
export const textOf = (layer: Layer): string | undefined => layer.annotation?.text ?? scalarText(layer.value);

/** Empty text and null are unset. A map at a list only patches it, so it does not set the list either. */
export function isSet(node: Node, { value }: Layer): boolean {
  if (typeof value === 'string') return Boolean(node.options.allowEmpty) || (node.trims ? value.trim() : value) !== '';
  if (value === undefined || value === null) return false;
  return node.shape !== 'list' || !isMapLike(value);
}
