import type { Rule } from '../contracts/options.js';
import type { Secret } from '../values/secret.js';
import type { Field, InputOf, MembersOf } from './types.js';

/** The options with which a group's settings depend on each other. `Values` is what its functions are given. */
export interface Dependencies<Members, Values> {
  /**
   * Defaults that are worked out from the group's other values, nested as the schema is. One is called only when no
   * provider sets its field. `undefined` falls to the field's own default.
   */
  readonly defaults?: Defaults<Members, Values>;
  /** Checks across the group's values. They run in the same load as the fields' own checks. */
  readonly rules?: readonly Rule<Values, PathIn<Members>>[];
}

type Defaults<Members, Values> = Members extends unknown
  ? {
      readonly [Name in keyof Members]?: [MembersOf<Members[Name]>] extends [never]
        ? (values: Values) => InputOf<Members[Name]> | Secret<InputOf<Members[Name]>> | undefined
        : Defaults<MembersOf<Members[Name]>, Values>;
    }
  : never;

/** The dotted paths of a group's members, however deep. */
type PathIn<Members> = Members extends unknown
  ? string extends keyof Members
    ? string
    : { [Name in keyof Members & string]: Name | `${Name}.${PathBelow<Members[Name]>}` }[keyof Members & string]
  : never;

/** Any path may lead into a list, a record or data. */
type PathBelow<S> = [MembersOf<S>] extends [never] ? (HasParts<S> extends true ? string : never) : PathIn<MembersOf<S>>;

type HasParts<S> =
  S extends Field<unknown, infer Input>
    ? [Input] extends [string | number | bigint | boolean | URL | null]
      ? false
      : true
    : false;
