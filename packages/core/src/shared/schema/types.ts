import type { AnyOptions, FieldOptions, Settled, Traits } from '../contracts/options.js';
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
  /** The numbers that the choices of a numeric TypeScript enum stand for. */
  readonly numbers?: ReadonlyMap<string, number>;
  /** The validator of `field.schema`. */
  readonly schema?: StandardSchema;
  /** The name of a variant's tag. Its `fields` are the tag and each name of its cases. */
  readonly tag?: string;
  readonly cases?: Readonly<Record<string, Schema>>;
}

/** A group or variant. A variant's `Members` are a union. */
export interface Group<Output = unknown, Input = unknown, Members = Fields> extends Field<Output, Input> {
  /** Carries the type. Absent at run time. */
  readonly '~members'?: Members;
}

/** Marks a field or group with `public: true`. */
export interface Public {
  /** Carries the type. Absent at run time. */
  readonly '~public'?: true;
}

/** Named fields and groups. A nested plain object is a group without options. */
export interface Fields {
  readonly [name: string]: Schema;
}

/**
 * What a manager loads: a plain object of fields and groups, or a `group`.
 * `Hint` changes nothing. The compiler prints it when it is given something else.
 */
export type Schema<
  Hint = 'Call a factory, as in field.string(). Wrap a Zod, Valibot or ArkType object in fromSchema(), and one value in field.schema()',
> = Field | Fields | Extract<Hint, never>;

/** The type that loading a schema gives. */
export type Infer<S> = S extends Field
  ? NonNullable<S['~types']>['output']
  : { readonly [Name in keyof S]: Infer<S[Name]> } & {};

/** What stands for `S` inside the `default` of a list, record or map. */
export type InputOf<S> = S extends Field
  ? NonNullable<S['~types']>['input']
  : { readonly [Name in keyof S]?: InputOf<S[Name]> };

/** The members of a group or plain object, and `never` for any other field. */
export type MembersOf<S> = S extends Field ? ('~members' extends keyof S ? NonNullable<S['~members']> : never) : S;

/** As `Infer`, with only the `public` fields. */
export type PublicOf<S> = S extends Field
  ? '~public' extends keyof S
    ? Infer<S>
    : PublicMembers<MembersOf<S>> | Extract<Infer<S>, null | undefined>
  : PublicMembers<S>;

type PublicMembers<Members> = Members extends unknown
  ? {
      readonly [Name in keyof Members as true extends HasPublic<Members[Name]> ? Name : never]: PublicOf<Members[Name]>;
    } & {}
  : never;

type HasPublic<S> = S extends Field ? ('~public' extends keyof S ? true : AnyPublic<MembersOf<S>>) : AnyPublic<S>;

type AnyPublic<Members> = Members extends unknown
  ? string extends keyof Members
    ? false
    : { [Name in keyof Members]: HasPublic<Members[Name]> }[keyof Members]
  : never;

export type NullIf<Nullable> = true extends Nullable ? null : never;

export type SecretIf<Hidden, Value> = Hidden extends true ? Secret<Value> : Value;

export type UndefinedIf<Optional> = true extends Optional ? undefined : never;

export type PublicIf<IsPublic, Declared> = [IsPublic] extends [true] ? Declared & Public : Declared;

/** A field whose type follows from its options. The union has no name, since an editor would show that. */
export type Built<Mapped, Optional, Hidden, Input, Nullable = false, IsPublic = false> = PublicIf<
  IsPublic,
  Field<SecretIf<Hidden, Mapped> | UndefinedIf<Optional> | NullIf<Nullable>, Input | NullIf<Nullable>>
>;

/** All the options of a field. A nullable one may have `null` as its default. */
export type OptionsOf<Value, Input, Mapped, Optional, Hidden, Nullable, IsPublic> = FieldOptions<
  Value,
  Input | NullIf<Nullable>,
  Mapped,
  Optional,
  Hidden
> &
  Traits<Nullable, IsPublic> &
  NeverBoth<Hidden, IsPublic>;

/**
 * Asks for an option that cannot be given, so that the compiler prints its name. Generic code leaves the condition open,
 * and would have to fit every branch. Behind an index, it has to fit only one.
 */
export type NeverBoth<Hidden, IsPublic> = (false extends IsPublic
  ? [unknown]
  : false extends Hidden
    ? [unknown]
    : [{ readonly 'A secret cannot be public': true }])[0];

/** The type of a function such as `field.int`, for field types of your own. `Extra` holds its own options. */
export type FieldFactory<Value, Extra = unknown, Input = Value | string> = Factory<Value, Extra, Input, false>;

/** Only core's factories have `NeverBoth`. With it, an author's `{ own, ...rest }` would lose the types of the rest. */
export type CoreFactory<Value, Extra = unknown> = Factory<Value, Extra, Value | string, true>;

type Factory<Value, Extra, Input, IsChecked> = <
  Mapped = Value,
  Optional extends boolean = false,
  Hidden extends boolean = false,
  Nullable extends boolean = false,
  IsPublic extends boolean = false,
>(
  options?: FieldOptions<Value, Input | NullIf<Nullable>, Mapped, Optional, Hidden> &
    Traits<Nullable, IsPublic> &
    (IsChecked extends true ? NeverBoth<Hidden, IsPublic> : unknown) &
    Extra,
) => Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, Input, Settled<Nullable>, Settled<IsPublic>>;

/** The name of a custom type, with the type of its values: `const money: CustomType<Money> = 'money'`. */
export type CustomType<Value> = string & { readonly '~value'?: Value };
