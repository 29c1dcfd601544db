import type { ValueProvider } from '../../shared/contracts/provider.js';
import type { Annotation, FlatSource, TreeSource } from '../../shared/contracts/source.js';
import { looksLikeObject } from '../../shared/parse/json.js';
import { isGivenText } from '../../shared/schema/checks.js';
import { annotationOf, bareValue } from '../../shared/values/annotate.js';
import { isMapLike, scalarText } from '../../shared/values/plain.js';
import type { Node } from '../schema/nodes.js';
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
  /** Under a dotted key such as `db.port`: how many more steps down that one key stands for. */
  readonly dottedSteps: number | undefined;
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
  dottedSteps?: number,
): TreeLayer {
  const annotation = annotationOf(found);
  const value = bareValue(found);
  return {
    form: 'tree',
    origin,
    keys,
    dottedSteps,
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
  if (parent.form !== 'tree') return inlineLayer(parent, found);
  const { keys, dottedSteps } = parent;
  return dottedSteps
    ? treeLayerAt(parent, keys, found, dottedSteps - 1)
    : treeLayerAt(parent, [...keys, key], found, dottedSteps);
}

/** The address of a part of a layer's value. */
export const partOf = (layer: Layer, keys: readonly string[]): Layer =>
  keys.reduce((outer, key) => childLayer(outer, key), layer);

/** A dotted key as the nested maps that it stands for, below its first part. All of them have the key's address. */
export function dottedLayer(parent: TreeLayer, key: string, found: unknown, steps: readonly string[]): Layer {
  const nested = steps.reduceRight((inner, step) => new Map([[step, inner]]), found);
  return treeLayerAt(parent, [...parent.keys, key], nested, steps.length);
}

export const isDotted = (layer: Layer): boolean => layer.form === 'tree' && layer.dottedSteps !== undefined;

export const asSecret = (layer: Layer): Layer => (layer.isSecret ? layer : { ...layer, isSecret: true });

export const isDefault = (layer: Layer): boolean => layer.origin === undefined;

/** A default, or a part of one, that is a value and not text. */
export const isTypedDefault = (layer: Layer): boolean =>
  isDefault(layer) && layer.form === 'tree' && typeof layer.value !== 'string';

/** The text of a single value, as it was written. */
export const textOf = (layer: Layer): string | undefined => layer.annotation?.text ?? scalarText(layer.value);

/** Empty text is unset, and so is null unless the field is nullable. A map at a list only patches it. */
export function isSet(node: Node, layer: Layer): boolean {
  const { value } = layer;
  if (typeof value === 'string') return isGivenText(node, value);
  if (value === undefined || value === null) return isNull(node, layer);
  return node.shape !== 'list' || !isMapLike(value);
}

/** Whether it holds a map, or text that was meant as a JSON object. */
export const holdsObject = ({ value, isUntyped }: Pick<Layer, 'value' | 'isUntyped'>): boolean =>
  isMapLike(value) || (isUntyped && typeof value === 'string' && looksLikeObject(value));

/** Whether the layer gives a nullable field or group the value `null`. */
export function isNull(node: Node, layer: Layer): boolean {
  if (!node.options.nullable) return false;
  const { value, isUntyped } = layer;
  return isWrittenNull(layer) || (isUntyped && typeof value === 'string' && value.trim() === 'null');
}

/** A bare `key:` in YAML is null too, but has no text. */
export const isWrittenNull = ({ value, annotation }: Layer): boolean => value === null && annotation?.text !== '';
