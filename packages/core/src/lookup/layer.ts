import type { Address } from '../issues/types.js';
import { isAnnotated } from '../provider/annotate.js';
import { entriesOf } from '../provider/data.js';
import type { Annotation, FlatSource, Source, ValueProvider } from '../provider/types.js';
import type { Node } from '../schema/compile.js';

/** A position in one source, and what stands there. A field's layers are in priority order. */
export interface Layer {
  /** Both are absent for a default. */
  provider?: ValueProvider;
  source?: Source;
  prefix: string;
  /** A flat source's `get` and `keys`, made safe: a failure becomes an issue. */
  get: FlatSource['get'];
  names: () => string[];
  /** A flat name, or the keys that lead here in a tree. */
  at: string | readonly string[];
  value: unknown;
  annotation?: Annotation;
  /** What lies below is found by name, and not by walking `value`. */
  flat?: boolean;
  /** It was cut from its parent's text, and so has its parent's address. */
  inline?: boolean;
  untyped?: boolean;
  secret?: boolean;
  /** The name that replaces the deprecated one by which it was found. */
  renamed?: string;
}

/** The same source at another position. */
export const at = (from: Partial<Layer>, position: Layer['at'], found?: unknown): Layer => {
  const { value, annotation } = isAnnotated(found) ? found : ({ value: found } as Layer);
  return { ...from, at: position, value, annotation, secret: from.secret || annotation?.secret } as Layer;
};

/** One step down a tree. */
export const below = (layer: Layer, key: string, value?: unknown): Layer =>
  at(layer, layer.inline ? layer.at : [...layer.at, key], value);

/** Empty text and null are unset. A map at a list only patches it, so it does not set the list either. */
export const isSet = (node: Node, { value }: Layer): unknown =>
  typeof value === 'string'
    ? node.options.allowEmpty || (node.trim ? value.trim() : value)
    : value != null && !(node.kind === 'list' && entriesOf(value));

export const addressOf = ({ provider, source, at }: Layer): Address => ({
  provider: provider?.name ?? 'default',
  ...(source && { key: [at].flat().join('.'), file: source.file, ...(source as FlatSource).locate?.(at as string) }),
});
