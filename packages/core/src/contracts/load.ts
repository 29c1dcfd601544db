import type { FieldInfo } from './field-info.js';
import type { Issue } from './issue.js';

/** Bounds an async load. A provider that has not answered by then gives a `source` issue. */
export interface TimeLimit {
  /** In milliseconds. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
}

/** The options of `loadAsync`. Beyond the time limit, they are for tools such as `watch`. */
export interface AsyncLoadOptions extends TimeLimit {
  /** Tells the providers that the program already runs on an earlier load. */
  readonly reloading?: boolean;
  /** Returns false to keep a warning from the manager's listener. */
  readonly keepWarning?: (warning: Issue) => boolean;
  /** Is told how the configuration was put together, if the load succeeds. */
  readonly onTrace?: (trace: Trace | undefined) => void;
}

/** The members of a group or the items of a collection. One without a value has no trace. */
export type TraceParts = ReadonlyMap<string, Trace | undefined>;

/** A loaded value with what it was made from. It holds secrets in the open, so never print it. */
export interface Trace {
  readonly field: FieldInfo;
  /** The value before `transform` and `secret`. */
  readonly input: unknown;
  readonly value: unknown;
  readonly parts?: TraceParts;
  /** The paths that were read by the computed default that gave this value. */
  readonly reads?: readonly string[];
  /** The same group or collection made of other parts, or `undefined` if its checks refuse them. */
  withParts(parts: TraceParts): Trace | undefined;
}
