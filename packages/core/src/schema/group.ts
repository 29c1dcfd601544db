import type { GroupOptions, Settled, Traits } from '../contracts/options.js';
import type { StandardSchema } from '../contracts/standard-schema.js';
import type { Dependencies } from './dependencies.js';
import { makeField } from './field.js';
import type { Field, Fields, Group, Infer, InputOf, NullIf, PublicIf, SecretIf, UndefinedIf } from './types.js';

/** The options that a group and a variant share. */
export type AllGroupOptions<Members, Values, Mapped, Optional, Hidden, Nullable, IsPublic> = GroupOptions<
  Values,
  Mapped,
  Optional,
  Hidden
> &
  Traits<Nullable, IsPublic> &
  Dependencies<Settled<Members>, Values> & {
    /**
     * A Standard Schema in the place of `transform`. It is given the group's values, with secrets opened and unset
     * members left out. Its issues get the addresses of their paths, and its output is the group's value.
     */
    readonly schema?: StandardSchema<Mapped>;
  };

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
>(
  fields: Members,
  options?: AllGroupOptions<Members, Infer<Members>, Mapped, Optional, Hidden, Nullable, IsPublic> & {
    /** The group is `undefined` unless this member has a value, and for a boolean is true. */
    readonly enabledBy?: Switch;
  },
): BuiltGroup<
  Members,
  Settled<Mapped>,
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
