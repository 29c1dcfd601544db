import type { AnyOptions, GroupOptions } from '../../shared/contracts/options.js';
import type { Dependencies } from '../../shared/schema/dependencies.js';
import { makeGroup } from '../../shared/schema/group.js';
import { SchemaError } from '../../shared/schema/schema-error.js';
import type { Field, Fields, Group, Infer, InputOf, MembersOf, PublicIf, Schema } from '../../shared/schema/types.js';
import { isPlainObject } from '../../shared/values/plain.js';
import type { Secret } from '../../shared/values/secret.js';
import { declarationAt } from './full-declaration.js';

type Extensible = Fields | Group<unknown, unknown, unknown>;

type Joined<Base, More> = Replaced<MembersOf<Base>, MembersOf<More>>;

type Replaced<Old, New> = {
  readonly [Name in keyof Old | keyof New]: Name extends keyof New ? New[Name] : Old[Name & keyof Old];
} & {};

/** `Values` in place of the values in `Output`, which keeps its `Secret`, `null` and `undefined`. */
type WrappedAs<Output, Values> = Output extends null | undefined
  ? Output
  : Output extends Secret<unknown>
    ? Secret<Values>
    : Values;

/**
 * A group with more members, which replace those of the same name. It keeps the options of `base`, and has the
 * `defaults` and `rules` of both and of `options`. Spreading a group would lose fields.
 */
export function extend<Base extends Extensible, More extends Extensible>(
  base: Base,
  more: More,
  options?: Pick<GroupOptions<unknown>, 'title' | 'description'> &
    Dependencies<Joined<Base, More>, Infer<Joined<Base, More>>>,
): PublicIf<
  '~public' extends keyof Base ? true : false,
  Group<WrappedAs<Infer<Base>, Infer<Joined<Base, More>>>, InputOf<Joined<Base, More>>, Joined<Base, More>>
> {
  const [first, second] = [groupOf(base), groupOf(more)];
  if (first.options.transform || first.options.schema) {
    throw new SchemaError('extend cannot add to a group with a transform or schema; extend its fields first');
  }
  const { rules, defaults, title, description, ...others } = second.options;
  const [lost] = Object.keys(others);
  if (lost) throw new SchemaError(`extend would lose the option ${lost} of its second group; nest that under a name`);

  const all: readonly AnyOptions[] = [first.options, second.options, options ?? {}];
  const joined = {
    ...first.options,
    ...options,
    rules: all.flatMap((each) => each.rules ?? []),
    defaults: all.map((each) => each.defaults ?? {}).reduce(mergeDefaults),
  };
  return makeGroup('group', joined, { fields: { ...first.fields, ...second.fields } });
}

function groupOf(declared: Schema): Field {
  const { field } = declarationAt(declared, '');
  if (field['~field'] !== 'group') throw new SchemaError('extend takes groups and plain objects of fields');
  return field;
}

function mergeDefaults(earlier: object, later: object): object {
  const merged: Record<string, unknown> = { ...earlier };
  for (const [name, value] of Object.entries(later)) {
    const before = merged[name];
    merged[name] = isPlainObject(before) && isPlainObject(value) ? mergeDefaults(before, value) : value;
  }
  return merged;
}
