import type { DocField } from './doc.js';
import type { IssueCode } from './issue.js';
import type { StandardSchema } from './standard-schema.js';

/** As `NoInfer`, which stays in the types that an editor shows and needs TypeScript 5.4. */
export type Settled<T> = [T][T extends unknown ? 0 : never];

/** One name, or several of which the first found wins. */
type Names = string | readonly string[];

/** What fields and groups both take. `Value` is the parsed value, and `Mapped` is what `transform` makes of it. */
interface SharedOptions<Value, Mapped, Optional, Hidden> {
  /** A field may stay `undefined`. A group is `undefined` when no provider sets any of its fields. */
  readonly optional?: Optional;
  /** Wraps the result in a `Secret`, and keeps its text out of issues, `explain` and docs. */
  readonly secret?: Hidden;
  /** Replaces the property name in files and in derived names. A dot in it is literal. */
  readonly key?: string;
  /** Leaves the provider's prefix off, as for a platform's `PORT`. */
  readonly unprefixed?: boolean;
  /** Shown in docs and help. */
  readonly description?: string;
  /** Names for `useCustomKeyTag`, and anything that a plugin reads. */
  readonly tags?: Readonly<Record<string, unknown>>;
  /** `false` pins the value during `watch`; `true` further in frees it again. */
  readonly reloadable?: boolean;
  /** Returns a message to refuse the value, or nothing. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a validator that only throws returns void
  readonly validate?: (value: Value) => string | undefined | void;
  /** Maps the checked value, and its type. */
  readonly transform?: (value: Value) => Mapped;
}

/** The options of every field. `Input` is what `default` and `example` may be. */
export interface FieldOptions<Value, Input = Value | string, Mapped = Value, Optional = boolean, Hidden = boolean>
  extends SharedOptions<Value, Mapped, Optional, Hidden> {
  /** Taken under `useDefaults()` when no provider sets the field. A string is always parsed. */
  readonly default?: Input;
  /** Shown in docs, and written to .env.dist. */
  readonly example?: Input;
  /** The exact variable name, in place of the derived one. */
  readonly env?: Names;
  /** The exact flag, in place of the derived one. One letter gives `-p`. */
  readonly flag?: Names;
  /** Old variable names that still work, with a warning. */
  readonly deprecatedEnv?: Names;
  /** Its text is meant as it stands, so no advisory is given about its value. */
  readonly verbatim?: boolean;
}

/** Two more options of every field and group. */
export interface Traits<Nullable = boolean, Public = boolean> {
  /** A file's `null`, or the text `null` from a variable or flag, is the value `null`, and wins over lower layers. */
  readonly nullable?: Nullable;
  /** It may go to a browser. On a group, all that is in it may. */
  readonly public?: Public;
}

/** What a rule has against the values of its group. */
export interface Violation<Path extends string = string> {
  /** The field that is meant, from the group down. The issue gets the address of its value. */
  readonly path?: Path;
  readonly message: string;
  /** `'invalid'` unless given. With `'missing'`, the issue lists the ways to set the field. */
  readonly code?: IssueCode;
  /** Makes it a warning. */
  readonly warning?: boolean;
}

/** A check across the values of a group. It is skipped if it reads a field that failed. */
export type Rule<Values, Path extends string = string> = (
  values: Values,
  // biome-ignore lint/suspicious/noConfusingVoidType: a rule that only throws returns void
) => string | Violation<Path> | undefined | void;

/** The options of a group. */
export interface GroupOptions<Value, Mapped = Value, Optional = boolean, Hidden = boolean>
  extends SharedOptions<Value, Mapped, Optional, Hidden> {
  /** The group's heading in docs and help. */
  readonly title?: string;
  /** Replaces the group's part of derived variable names; `''` drops it. */
  readonly prefix?: string;
}

/** Inclusive limits of a value. */
export interface Bounds<Limit> {
  readonly min?: Limit;
  readonly max?: Limit;
}

/** Inclusive limits of a length, in code points or items. */
export interface Lengths {
  readonly minLength?: number;
  readonly maxLength?: number;
}

export interface TextOptions extends Lengths {
  /** Empty text is a value, where it would otherwise count as unset. */
  readonly allowEmpty?: boolean;
  /** Ignores spaces around the text. */
  readonly trim?: boolean;
  /** The text must match. */
  readonly pattern?: RegExp;
}

export interface IntegerOptions<Limit, Bits> extends Bounds<Limit> {
  /** Holds the value to the range of an integer of this size. */
  readonly bits?: Bits;
  /** Refuses negative values, and shifts the range of `bits`. */
  readonly unsigned?: boolean;
  /** Reads `1,000` as a thousand. */
  readonly thousands?: boolean;
}

export interface NumberOptions extends Bounds<number> {
  /** Reads `1,000.5` as a thousand and a half. */
  readonly thousands?: boolean;
}

export type DurationUnit = 'ns' | 'us' | 'ms' | 's' | 'm' | 'h' | 'd' | 'w';

export interface DurationOptions extends Bounds<number | string> {
  /** The unit of a bare number from a provider. The result, and a numeric `default`, `min` or `max`, stay milliseconds. */
  readonly unit?: DurationUnit;
  /** How long a month is, such as `'30d'`. Without it, months are refused. */
  readonly month?: string;
  /** How long a year is, such as `'365d'`. Without it, years are refused. */
  readonly year?: string;
}

export interface UrlOptions {
  /** The schemes allowed, such as `['https']`. */
  readonly protocols?: readonly string[];
}

export interface CollectionOptions extends Lengths {
  /** Empty text gives an empty collection, where it would otherwise count as unset. */
  readonly allowEmpty?: boolean;
  /** What stands between the items in text. The default is a comma. */
  readonly separator?: string;
}

export interface RecordOptions extends CollectionOptions {
  /** The name of a list in the same group. Its items are exactly the keys, and other keys and variables are not read. */
  readonly keysFrom?: string;
}

export interface ListOptions extends CollectionOptions {
  /** Joins the providers' lists, lowest priority first, where the highest would otherwise replace the rest. */
  readonly merge?: 'append';
}

export interface CustomOptions<Value> extends TextOptions, Bounds<Settled<Value> | string> {
  /** Reads the text, and throws to refuse it. A ParserProvider for the type comes first. */
  readonly parse?: (text: string) => Value;
  /** Gives an advisory about text that `parse` has read. The message starts with its verb, and does not quote the text. */
  readonly advise?: (text: string) => string | undefined;
  /** Writes a value as text that `parse` reads back, so that a computed default is checked and shown. */
  format?(value: Settled<Value>): string | undefined;
}

/**
 * Marks a field on which the `schema` of a group around it has the last word, as those of `fromSchema` are.
 * Its default is that schema's own, so it is shown, but is not among the values that the schema is given.
 */
export interface Delegation {
  /** What docs say of the field beyond its options, such as the limits that the schema checks. */
  readonly doc?: Partial<DocField>;
  /** Its name says that it is or holds a credential. Issues and `explain` hide its value, which is no `Secret`. */
  readonly credential?: boolean;
  /** At the top level, a variable that is read before the derived one. Docs name it second. */
  readonly variable?: string;
  /** Whether a value that the field cannot read goes to the schema as it is. */
  takes?(value: unknown): boolean;
  /** The advisory for empty text that leaves it unset. */
  readonly adviceOnEmpty?: string;
  /** On a `field.schema`, gives an advisory about a value's text and what was read from it. */
  advise?(text: string, input: unknown): string | undefined;
}

/** Any option of any field or group, as a plugin sees them. */
export interface AnyOptions
  extends FieldOptions<unknown, unknown>,
    GroupOptions<unknown>,
    CustomOptions<unknown>,
    IntegerOptions<unknown, number>,
    UrlOptions,
    ListOptions,
    RecordOptions,
    Pick<DurationOptions, 'unit' | 'month' | 'year'>,
    Traits {
  readonly open?: boolean;
  /** On a single value: text that stands, in any letter case, for a finished value. `orWords` sets it. */
  readonly words?: Readonly<Record<string, unknown>>;
  readonly enabledBy?: string;
  readonly defaults?: object;
  readonly rules?: readonly Rule<never>[];
  readonly schema?: StandardSchema;
  readonly delegated?: Delegation;
}
