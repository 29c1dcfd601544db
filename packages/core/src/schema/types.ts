import type { AnyOptions, FieldOptions, Settled } from '../contracts/options.js';
import type { StandardSchema } from '../contracts/standard-schema.js';
import type { Secret } from '../values/secret.js';

/** A field or a group: plain data that `field.*` and `group` make. */
export interface Field<Output = unknown, Input = unknown> {
  /** The factory that made it. A string key, so that any copy of core knows a field when it sees one. */
  readonly '~field': string;
  /** Carries the types. Absent at run time. */
  readonly '~types'?: { readonly output: Output; readonly input: Input };
  /** `'int'`, `'group'`, ... or the name given to `field.custom`. */
  readonly type: string;
  readonly options: AnyOptions;
  /** The members of a group. */
  readonly fields?: Fields;
  /** The item of a list, record or map. */
  readonly item?: Schema;
  /** The choices of an enum. */
  readonly values?: readonly string[];
  /** The validator of `field.schema`. */
  readonly schema?: StandardSchema;
}

/** Named fields and groups. A nested plain object is a group without options. */
export interface Fields {
  readonly [name: string]: Schema;
}

/** What a manager loads: a plain object of fields and groups, or a `group`. */
export type Schema = Field | Fields;

/** The type that loading a schema gives. */
export type Infer<S> = S extends Field
  ? NonNullable<S['~types']>['output']
  : { readonly [Name in keyof S]: Infer<S[Name]> } & {};

/** What stands for `S` inside the `default` of a list, record or map. */
export type InputOf<S> = S extends Field
  ? NonNullable<S['~types']>['input']
  : { readonly [Name in keyof S]?: InputOf<S[Name]> };

/** A field whose type follows from its `transform`, `optional` and `secret` options. */
export type Built<Mapped, Optional, Hidden, Input> = Field<
  (Hidden extends true ? Secret<Mapped> : Mapped) | (true extends Optional ? undefined : never),
  Input
>;

/** The type of a function such as `field.int`, for field types of your own. `Extra` holds its own options. */
export type FieldFactory<Value, Extra = unknown, Input = Value | string> = <
  Mapped = Value,
  Optional extends boolean = false,
  Hidden extends boolean = false,
>(
  options?: FieldOptions<Value, Input, Mapped, Optional, Hidden> & Extra,
) => Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, Input>;

/** The name of a custom type, with the type of its values: `const money: CustomType<Money> = 'money'`. */
export type CustomType<Value> = string & { readonly '~value'?: Value };
