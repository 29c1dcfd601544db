import type { FieldOptions, Settled } from '../../shared/contracts/options.js';
import { isField } from '../../shared/schema/declaration.js';
import { makeField } from '../../shared/schema/field.js';
import {
  type AllGroupOptions,
  type BuiltGroup,
  makeGroup,
  type Openness,
  type OpenValue,
} from '../../shared/schema/group.js';
import type { Field, Fields, Group, Infer, MembersOf, Schema } from '../../shared/schema/types.js';

/** The members of each case with its tag, as a union. */
type CaseMembers<Tag extends string, Cases> = {
  [Name in keyof Cases]: Flat<
    { readonly [Key in Tag]: Field<TagValue<Name>, TagValue<keyof Cases>> } & MembersOf<Cases[Name]>
  >;
}[keyof Cases];

/** A field would pass for a group, as all that it lacks is optional. */
type NoFields<Cases> = {
  readonly [Name in keyof Cases]: [MembersOf<Cases[Name]>] extends [never]
    ? 'A case is an object of fields, or a group'
    : unknown;
};

type TagValue<Name> = `${Name & (string | number)}`;

type Flat<Members> = { readonly [Name in keyof Members]: Members[Name] } & {};

/** The options of a variant that are its tag's. */
const TAG_OPTIONS = ['default', 'example', 'env', 'flag', 'deprecatedEnv'] as const;

type TagOptions<Value> = Pick<FieldOptions<Value, Value>, (typeof TAG_OPTIONS)[number]>;

/**
 * A tagged union. The tag is an enum of the cases' names, and only the fields of the chosen case are read.
 * Names are as if the tag and each case's fields stood in one group.
 */
export function variant<
  Tag extends string,
  Cases extends { readonly [name: string]: Fields | Group<unknown, unknown, unknown> },
  Mapped = Infer<CaseMembers<Tag, Cases>>,
  Optional extends boolean = false,
  Hidden extends boolean = false,
  Nullable extends boolean = false,
  IsPublic extends boolean = false,
  IsOpen extends boolean = false,
>(
  tag: Tag,
  cases: Cases & Settled<NoFields<Cases>>,
  options?: TagOptions<TagValue<keyof Settled<Cases>>> &
    Openness<IsOpen> &
    AllGroupOptions<
      CaseMembers<Tag, Cases>,
      Settled<Infer<CaseMembers<Tag, Cases>>>,
      Mapped,
      Optional,
      Hidden,
      Nullable,
      IsPublic
    >,
): BuiltGroup<
  CaseMembers<Tag, Cases>,
  OpenValue<Settled<IsOpen>, Settled<Mapped>, Infer<CaseMembers<Tag, Cases>>>,
  Settled<Optional>,
  Settled<Hidden>,
  Settled<Nullable>,
  Settled<IsPublic>
> {
  const isTags = ([name]: [string, unknown]): boolean => [...TAG_OPTIONS, 'delegated'].includes(name);
  const given = Object.entries(options ?? {});
  const tagField = makeField('enum', Object.fromEntries(given.filter(isTags)), { values: Object.keys(cases) });

  const fields: Record<string, Schema> = { [tag]: tagField };
  for (const declared of Object.values<Schema>(cases)) {
    for (const [name, member] of Object.entries((isField(declared) ? declared.fields : declared) ?? {})) {
      if (!Object.hasOwn(fields, name)) fields[name] = member;
    }
  }
  return makeGroup('variant', Object.fromEntries(given.filter((option) => !isTags(option))), { tag, cases, fields });
}
