import { hidePasswords } from '../issues/redact.js';
import type { Address } from '../issues/types.js';
import { isAnnotated } from '../provider/annotate.js';
import { entriesOf, listOf } from '../provider/data.js';
import type { Annotation, FlatSource, Source, ValueProvider } from '../provider/types.js';
import type { Node } from '../schema/compile.js';

/** A source, and the way it is being read. A default has no source and no provider. */
export interface Origin {
  provider?: ValueProvider;
  source?: Source;
  prefix: string;
  /** A flat source's `get` and `keys`, made safe: a failure becomes an issue. */
  ask: FlatSource['get'];
  listNames: () => string[];
  /** What lies below is found by name, and not by walking the value. */
  isFlat?: boolean;
  /** The values were cut from one text, and so have its address. */
  isInline?: boolean;
  untyped?: boolean;
  /** The name that replaces the deprecated one by which the value was found. */
  renamed?: string;
}

/** A position in one source, and what stands there. A field's layers are in priority order. */
export interface Layer {
  origin: Origin;
  /** A flat name, or the keys that lead here in a tree. */
  position: string | readonly string[];
  value: unknown;
  annotation?: Annotation;
  secret?: boolean;
}

/** The same source at another position. */
export const layerAt = (
  from: Pick<Layer, 'origin' | 'secret'>,
  position: Layer['position'],
  found?: unknown,
): Layer => {
  const annotation = isAnnotated(found) ? found.annotation : undefined;
  const value = annotation ? (found as Layer).value : found;
  return { origin: from.origin, position, value, annotation, secret: from.secret || annotation?.secret };
};

export const defaultLayer = (value: unknown): Layer => layerAt({ origin: { untyped: true } as Origin }, [], value);

/** One step down a tree. */
export const below = (layer: Layer, key: string, value?: unknown): Layer =>
  layerAt(layer, layer.origin.isInline ? layer.position : [...layer.position, key], value);

/** Empty text and null are unset. A map at a list only patches it, so it does not set the list either. */
export const isSet = (node: Node, { value }: Layer): unknown =>
  typeof value === 'string'
    ? node.options.allowEmpty || (node.trims ? value.trim() : value)
    : value != null && !(node.kind === 'list' && entriesOf(value));

export const addressOf = ({ origin: { provider, source }, position }: Layer): Address => {
  const place = (source as FlatSource | undefined)?.locate?.(position as string);
  return {
    provider: provider?.name ?? 'default',
    // A record's key may be a URL.
    ...(source && { file: source.file, ...place, key: hidePasswords(place?.key ?? listOf(position).join('.')) }),
  };
};
