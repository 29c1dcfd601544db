import type { AnyOptions } from './options.js';

/**
 * A field or group of the schema, as plugins see it.
 * Inside a list or record, `<n>` and `<key>` stand for the index and the key (`<N>` and `<KEY>` in `env`).
 */
export interface FieldInfo {
  /** `'int'`, `'list'`, `'group'`, ... or the name given to `field.custom`. */
  readonly type: string;
  /** Its place in the result, such as `db.maxConns`. */
  readonly path: string;
  /** Its place in a file, one key a level. */
  readonly keys: readonly string[];
  /** Its variable names, without any provider's prefix. Empty for a group. */
  readonly env: readonly string[];
  /** Its variables, cut where a provider's `nesting` goes. A group has its own if it is nullable or open. */
  readonly levels?: readonly (readonly string[])[];
  /** It ignores spaces around its text. */
  readonly trims?: boolean;
  /** It, or a group around it, is `secret`. */
  readonly secret?: boolean;
  /** It, or a group around it, is `public`. */
  readonly public?: boolean;
  /** A provider's prefix is left off its names. */
  readonly unprefixed?: boolean;
  readonly tags: Readonly<Record<string, unknown>>;
  /** The options as the schema gives them. */
  readonly options: AnyOptions;
  /** The field's own parser. Only a `field.custom` without `parse` has none. */
  readonly parse?: (text: string) => unknown;
  /** The choices of an enum. */
  readonly values?: readonly string[];
  /** The item of a list, record or map. */
  readonly item?: FieldInfo;
  /** The members of a group. A variant has its tag, then each name of its cases once. */
  readonly fields?: readonly FieldInfo[];
  /** The schema does not declare it: it is a key that an open group has found during one load. */
  readonly undeclared?: boolean;
  /** The name of a variant's tag. */
  readonly tag?: string;
  /** The members of each of a variant's cases. */
  readonly cases?: Readonly<Record<string, readonly FieldInfo[]>>;
}
