import type {
  AnyOptions,
  Bounds,
  CustomOptions,
  DurationOptions,
  IntegerOptions,
  ListOptions,
  NumberOptions,
  RecordOptions,
  Settled,
  TextOptions,
  UrlOptions,
} from '../contracts/options.js';
import type { StandardSchema } from '../contracts/standard-schema.js';
import { isPlainObject } from '../values/plain.js';
import type { Built, CoreFactory, CustomType, Field, Infer, InputOf, OptionsOf, Schema } from './types.js';

type EnumObject = Readonly<Record<string, string | number>>;
type ListInput<Item> = readonly InputOf<Item>[] | string;
type RecordInput<Item> = Readonly<Record<string, InputOf<Item>>> | string;
type MapInput<Item> = RecordInput<Item> | ReadonlyMap<string, InputOf<Item>>;

/** One of `values`, in any letter case where that is unambiguous. */
type EnumOfWords<Limit> = <
  const Value extends string,
  Mapped = Value,
  Optional extends boolean = false,
  Hidden extends boolean = false,
  Nullable extends boolean = false,
  IsPublic extends boolean = false,
>(
  values: readonly Value[],
  options?: OptionsOf<Settled<Value>, Settled<Value>, Mapped, Optional, Hidden, Nullable, IsPublic> & Limit,
) => Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, Value, Settled<Nullable>, Settled<IsPublic>>;

/** A member of a TypeScript enum. A string member is read by its value, and a numeric one by its name or number. */
type EnumOfMembers<Limit> = <
  Members extends EnumObject,
  Mapped = Members[keyof Members],
  Optional extends boolean = false,
  Hidden extends boolean = false,
  Nullable extends boolean = false,
  IsPublic extends boolean = false,
>(
  members: Members,
  options?: OptionsOf<
    Settled<Members[keyof Members]>,
    Settled<Members[keyof Members]>,
    Mapped,
    Optional,
    Hidden,
    Nullable,
    IsPublic
  > &
    Limit,
) => Built<
  Settled<Mapped>,
  Settled<Optional>,
  Settled<Hidden>,
  Members[keyof Members],
  Settled<Nullable>,
  Settled<IsPublic>
>;

/** An error shows the first signature first, and `Parameters` takes the last. Both should be the usual one. */
interface EnumFactory<Limit> extends EnumOfWords<Limit>, EnumOfMembers<Limit>, EnumOfWordsAgain<Limit> {}
interface EnumOfWordsAgain<Limit> extends EnumOfWords<Limit> {}

/** `Limit` narrows the options of the factories that the tiny core has. */
export interface FieldFactories<Limit = unknown> {
  /** Text as written. */
  readonly string: CoreFactory<string, TextOptions & Limit>;
  /** true/false, t/f, yes/no, y/n, on/off or 1/0, in any letter case. */
  readonly boolean: CoreFactory<boolean, Limit>;
  /** A safe integer: decimal, `0x`, `0o` or `0b`, with `_` between digits. */
  readonly int: CoreFactory<number, IntegerOptions<number, 8 | 16 | 32> & Limit>;
  /** An exact integer of any size. */
  readonly bigint: CoreFactory<bigint, IntegerOptions<bigint | number, 64> & Limit>;
  /** A finite decimal, with or without an exponent. */
  readonly number: CoreFactory<number, NumberOptions & Limit>;
  /** An integer from 0 to 65535. */
  readonly port: CoreFactory<number, Bounds<number> & Limit>;
  /** Milliseconds, from text such as `1h30m`. A numeric `default`, `min` or `max` is in milliseconds. */
  readonly duration: CoreFactory<number, DurationOptions & Limit>;
  /** An absolute URL. */
  readonly url: CoreFactory<URL, UrlOptions & Limit>;
  /** Any part of a file with its format's own types, or JSON text from a variable or flag. */
  readonly json: CoreFactory<unknown>;

  /** One of a list of words, in any letter case where that is unambiguous, or a member of a TypeScript enum. */
  readonly enum: EnumFactory<Limit>;

  /** A file's list, `a, b`, a JSON array, `NAME_0` or repeated flags. */
  list<
    Item extends Schema,
    Mapped = readonly Infer<Item>[],
    Optional extends boolean = false,
    Hidden extends boolean = false,
    Nullable extends boolean = false,
    IsPublic extends boolean = false,
  >(
    item: Item,
    options?: OptionsOf<
      readonly Infer<Item>[],
      Settled<ListInput<Item>>,
      Mapped,
      Optional,
      Hidden,
      Nullable,
      IsPublic
    > &
      ListOptions &
      Limit,
  ): Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, ListInput<Item>, Settled<Nullable>, Settled<IsPublic>>;

  /** A file's map, `a:1,b:2`, a JSON object or `NAME_KEY`. Providers merge key by key. */
  record<
    Item extends Schema,
    Mapped = { readonly [key: string]: Infer<Item> },
    Optional extends boolean = false,
    Hidden extends boolean = false,
    Nullable extends boolean = false,
    IsPublic extends boolean = false,
  >(
    item: Item,
    options?: OptionsOf<
      { readonly [key: string]: Infer<Item> },
      Settled<RecordInput<Item>>,
      Mapped,
      Optional,
      Hidden,
      Nullable,
      IsPublic
    > &
      RecordOptions,
  ): Built<
    Settled<Mapped>,
    Settled<Optional>,
    Settled<Hidden>,
    RecordInput<Item>,
    Settled<Nullable>,
    Settled<IsPublic>
  >;

  /** As `record`, but a `Map` in the order of the file. */
  map<
    Item extends Schema,
    Mapped = ReadonlyMap<string, Infer<Item>>,
    Optional extends boolean = false,
    Hidden extends boolean = false,
    Nullable extends boolean = false,
    IsPublic extends boolean = false,
  >(
    item: Item,
    options?: OptionsOf<
      ReadonlyMap<string, Infer<Item>>,
      Settled<MapInput<Item>>,
      Mapped,
      Optional,
      Hidden,
      Nullable,
      IsPublic
    > &
      RecordOptions,
  ): Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, MapInput<Item>, Settled<Nullable>, Settled<IsPublic>>;

  /** Whatever a Zod, Valibot or ArkType schema makes of a variable's text or a file's typed data. */
  schema<
    Value,
    Input,
    Mapped = Value,
    Optional extends boolean = false,
    Hidden extends boolean = false,
    Nullable extends boolean = false,
    IsPublic extends boolean = false,
  >(
    schema: StandardSchema<Value, Input>,
    options?: OptionsOf<Settled<Value>, Settled<Input> | string, Mapped, Optional, Hidden, Nullable, IsPublic>,
  ): Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, Input | string, Settled<Nullable>, Settled<IsPublic>>;

  /** A type of your own, read by a ParserProvider or else by `parse`. A `CustomType` name states its type. */
  custom<
    Value,
    Mapped = Value,
    Optional extends boolean = false,
    Hidden extends boolean = false,
    Nullable extends boolean = false,
    IsPublic extends boolean = false,
  >(
    type: CustomType<Value>,
    options?: CustomOptions<Value> &
      Limit &
      OptionsOf<Settled<Value>, Settled<Value> | string, Mapped, Optional, Hidden, Nullable, IsPublic>,
  ): Built<
    Settled<Mapped>,
    Settled<Optional>,
    Settled<Hidden>,
    Settled<Value> | string,
    Settled<Nullable>,
    Settled<IsPublic>
  >;
}

/** A field as plain data. Its types exist only at compile time, so it fits the signature of any factory. */
export function makeField(kind: string, options?: object, parts?: Partial<Field<never, never>>): Field<never, never> {
  return { '~field': kind, type: kind, ...parts, options: (options ?? {}) as AnyOptions };
}

/** The field types. */
export const field: FieldFactories = {
  string: (options) => makeField('string', options),
  boolean: (options) => makeField('boolean', options),
  int: (options) => makeField('int', options),
  bigint: (options) => makeField('bigint', options),
  number: (options) => makeField('number', options),
  port: (options) => makeField('port', options),
  duration: (options) => makeField('duration', options),
  url: (options) => makeField('url', options),
  json: (options) => makeField('json', options),
  enum: makeEnum,
  list: (item, options) => makeField('list', options, { item }),
  record: (item, options) => makeField('record', options, { item }),
  map: (item, options) => makeField('map', options, { item }),
  schema: (schema, options) => makeField('schema', options, { schema }),
  custom: (type, options) => makeField('custom', options, { type }),
};

function makeEnum(choices: readonly string[] | EnumObject, options: object = {}): Field<never, never> {
  if (!isPlainObject(choices)) return makeField('enum', options, { values: choices });
  // A numeric member also has a reverse mapping, from its number to its name.
  const members = Object.entries(choices).filter(([key, value]) => choices[value] !== Number(key));
  const numbers = new Map(members.filter((member): member is [string, number] => typeof member[1] === 'number'));
  const textOf = (value: unknown): unknown => [...numbers].find(([, number]) => number === value)?.[0] ?? value;
  // Docs show a default as an operator would write it.
  const written = Object.entries(options).map(([name, value]) => [
    name,
    name === 'default' || name === 'example' ? textOf(value) : value,
  ]);
  const values = members.map(([name, value]) => (typeof value === 'number' ? name : value));
  return makeField('enum', Object.fromEntries(written), { values, numbers });
}
