import type { GroupOptions, Settled, Traits } from '../contracts/options.js';
import type { StandardSchema } from '../contracts/standard-schema.js';
import type { Dependencies } from './dependencies.js';
import { makeField } from './field.js';
import type {
  Field,
  Fields,
  Group,
  Infer,
  InputOf,
  NeverBoth,
  NullIf,
  PublicIf,
  SecretIf,
  UndefinedIf,
} from './types.js';

/** The options that a group and a variant share. */
export type AllGroupOptions<Members, Values, Mapped, Optional, Hidden, Nullable, IsPublic> = GroupOptions<
  Values,
  Mapped,
  Optional,
  Hidden
> &
  Traits<Nullable, IsPublic> &
  NeverBoth<Hidden, IsPublic> &
  Dependencies<Settled<Members>, Values> & {
    /**
     * A Standard Schema in the place of `transform`. It is given the group's values, with secrets opened and unset
     * members left out. Its issues get the addresses of their paths, and its output is the group's value.
     */
    readonly schema?: StandardSchema<Mapped>;
  };

export interface Openness<IsOpen> {
  /** Keeps the keys that it does not declare, as for a driver's options. Layers merge them key by key at any depth. */
  readonly open?: IsOpen;
}

/** `Values`, with any other key if the group is open. */
export type OpenIf<IsOpen, Values> = [IsOpen] extends [true] ? Values & { readonly [key: string]: unknown } : Values;

/** The value of a group that may be open. `Mapped` is just `Values` unless a `transform` or a schema says otherwise. */
export type OpenValue<IsOpen, Mapped, Values> = [IsOpen] extends [true]
  ? [Mapped, Values] extends [Values, Mapped]
    ? OpenIf<true, Mapped>
    : Mapped
  : Mapped;

/** A group whose type follows from its options. */
export type BuiltGroup<Members, Mapped, Optional, Hidden, Nullable, IsPublic> = PublicIf<
  IsPublic,
  Group<
    SecretIf<Hidden, Mapped> | UndefinedIf<Optional> | NullIf<Nullable>,
    InputOf<Members> | NullIf<Nullable>,
    Members
  >
>;

/** Fields under one name, with a title, a prefix, a switch, computed defaults or rules across them. */
export function group<
  Members extends Fields,
  Mapped = Infer<Members>,
  Optional extends boolean = false,
  Hidden extends boolean = false,
  Nullable extends boolean = false,
  IsPublic extends boolean = false,
  Switch extends keyof Members = never,
  IsOpen extends boolean = false,
>(
  fields: Members,
  options?: AllGroupOptions<
    Members,
    OpenIf<Settled<IsOpen>, Infer<Members>>,
    Mapped,
    Optional,
    Hidden,
    Nullable,
    IsPublic
  > &
    Openness<IsOpen> & {
      /** The group is `undefined` unless this member has a value, and for a boolean is true. */
      readonly enabledBy?: Switch;
    },
): BuiltGroup<
  Members,
  OpenValue<Settled<IsOpen>, Settled<Mapped>, Infer<Members>>,
  [Switch] extends [never] ? Settled<Optional> : true,
  Settled<Hidden>,
  Settled<Nullable>,
  Settled<IsPublic>
> {
  return makeGroup('group', options, { fields });
}

/** The description of a symbol that each group has to itself. An object with two of them is a spread of two groups. */
export const GROUP_MARK = 'cfgstack.group';

export function makeGroup(
  kind: string,
  options: object | undefined,
  parts: Partial<Field<never, never>>,
): Field<never, never> {
  return { ...makeField(kind, options, { type: 'group', ...parts }), [Symbol(GROUP_MARK)]: true };
}
