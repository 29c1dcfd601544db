import type { ExplainedField } from './explanation.js';
import type { FieldInfo } from './field-info.js';
import type { Issue } from './issue.js';
import type { ValueProvider } from './provider.js';

/** The options of every load and `explain`. */
export interface LoadOptions {
  /**
   * Picks the fields to load, such as the `public` ones. The others are not parsed, missing or unknown, and are absent
   * from the result, whatever its type says. A group that loses a field is not checked or transformed.
   */
  readonly only?: (field: FieldInfo) => boolean;
}

/** Bounds an async load. A provider that has not answered by then gives a `source` issue. */
export interface TimeLimit {
  /** In milliseconds. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
}

/** The options of `loadAsync` and `explainAsync`. Beyond the time limit, they are for tools such as `watch`. */
export interface AsyncLoadOptions extends LoadOptions, TimeLimit {
  /** Is read in the place of the manager's own providers. */
  readonly providers?: readonly ValueProvider[];
  /** Under `only`, a group that loses a field still has its rules and its schema check the fields that are left. */
  readonly checkPicked?: boolean;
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
  /** For a field without items: the text that its parser was given, else the data or typed default that it took. */
  readonly raw?: unknown;
  /** Under `explainAsync`, its row. A group has none unless it is `null`. */
  readonly row?: ExplainedField;
  /** The value before `transform`, a group's `schema`, and `secret`. */
  readonly input: unknown;
  readonly value: unknown;
  readonly parts?: TraceParts;
  /** The paths that its computed default read. */
  readonly reads?: readonly string[];
  /** The same group or collection made of other parts, or `undefined` if its checks refuse them. */
  withParts(parts: TraceParts): Trace | undefined;
}
