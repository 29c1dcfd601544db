import { KINDS } from './kinds.js';
import type {
  Bounds,
  CollectionOptions,
  CustomOptions,
  FieldOptions,
  GroupOptions,
  IntegerOptions,
  ListOptions,
  TextOptions,
  UrlOptions,
} from './options.js';
import type { StandardSchema } from './standard-schema.js';
import type { Built, CustomType, Field, FieldFactory, Fields, Infer, InputOf, Schema, Settled } from './types.js';

type ListInput<Item> = readonly InputOf<Item>[] | string;
type RecordInput<Item> = Readonly<Record<string, InputOf<Item>>> | string;
type MapInput<Item> = RecordInput<Item> | ReadonlyMap<string, InputOf<Item>>;

interface FieldFactories {
  /** Text as written. */
  readonly string: FieldFactory<string, TextOptions>;
  /** true/false, t/f, yes/no, y/n, on/off or 1/0, in any letter case. */
  readonly boolean: FieldFactory<boolean>;
  /** A safe integer: decimal, `0x`, `0o` or `0b`, with `_` between digits. */
  readonly int: FieldFactory<number, IntegerOptions<number, 8 | 16 | 32>>;
  /** An exact integer of any size. */
  readonly bigint: FieldFactory<bigint, IntegerOptions<bigint | number, 64>>;
  /** A finite decimal, with or without an exponent. */
  readonly number: FieldFactory<number, Bounds<number>>;
  /** An integer from 0 to 65535. */
  readonly port: FieldFactory<number, Bounds<number>>;
  /** Milliseconds, from text such as `1h30m`. A numeric `default`, `min` or `max` is in milliseconds. */
  readonly duration: FieldFactory<number, Bounds<number | string>>;
  /** An absolute URL. */
  readonly url: FieldFactory<URL, UrlOptions>;
  /** Any part of a file with its format's own types, or JSON text from a variable or flag. */
  readonly json: FieldFactory<unknown>;

  /** One of `values`, in any letter case where that is unambiguous. */
  enum<const Value extends string, Mapped = Value, Optional extends boolean = false, Hidden extends boolean = false>(
    values: readonly Value[],
    options?: FieldOptions<Settled<Value>, Settled<Value>, Mapped, Optional, Hidden>,
  ): Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, Value>;

  /** A file's list, `a, b`, a JSON array, `NAME_0` or repeated flags. */
  list<
    Item extends Schema,
    Mapped = readonly Infer<Item>[],
    Optional extends boolean = false,
    Hidden extends boolean = false,
  >(
    item: Item,
    options?: FieldOptions<readonly Infer<Item>[], Settled<ListInput<Item>>, Mapped, Optional, Hidden> & ListOptions,
  ): Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, ListInput<Item>>;

  /** A file's map, `a:1,b:2`, a JSON object or `NAME_KEY`. Providers merge key by key. */
  record<
    Item extends Schema,
    Mapped = { readonly [key: string]: Infer<Item> },
    Optional extends boolean = false,
    Hidden extends boolean = false,
  >(
    item: Item,
    options?: FieldOptions<
      { readonly [key: string]: Infer<Item> },
      Settled<RecordInput<Item>>,
      Mapped,
      Optional,
      Hidden
    > &
      CollectionOptions,
  ): Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, RecordInput<Item>>;

  /** As `record`, but a `Map` in the order of the file. */
  map<
    Item extends Schema,
    Mapped = ReadonlyMap<string, Infer<Item>>,
    Optional extends boolean = false,
    Hidden extends boolean = false,
  >(
    item: Item,
    options?: FieldOptions<ReadonlyMap<string, Infer<Item>>, Settled<MapInput<Item>>, Mapped, Optional, Hidden> &
      CollectionOptions,
  ): Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, MapInput<Item>>;

  /** Whatever a Zod, Valibot or ArkType schema makes of a variable's text or a file's typed data. */
  schema<Value, Input, Mapped = Value, Optional extends boolean = false, Hidden extends boolean = false>(
    schema: StandardSchema<Value, Input>,
    options?: FieldOptions<Settled<Value>, Settled<Input> | string, Mapped, Optional, Hidden>,
  ): Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, Input | string>;

  /** A type of your own, read by a ParserProvider or else by `parse`. A `CustomType` name states its type. */
  custom<Value, Mapped = Value, Optional extends boolean = false, Hidden extends boolean = false>(
    type: CustomType<Value>,
    options?: CustomOptions<Value> & FieldOptions<Settled<Value>, Settled<Value> | string, Mapped, Optional, Hidden>,
  ): Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, Settled<Value> | string>;
}

/** The factory of a kind. Some take a part of the field, such as a list's item, before their options. */
const factory =
  (kind: string, part?: keyof Field) =>
  (...given: unknown[]): unknown => ({
    '~field': kind,
    type: kind,
    ...(part && { [part]: given.shift() }),
    options: given[0] ?? {},
  });

/** The field types. */
export const field = Object.fromEntries(
  Object.entries(KINDS).map(([kind, [, , part]]) => [kind, factory(kind, part)]),
) as unknown as FieldFactories;

/** Fields under one name, with a title, a prefix or a rule across them. */
export const group = factory('group', 'fields') as <
  Members extends Fields,
  Mapped = Infer<Members>,
  Optional extends boolean = false,
  Hidden extends boolean = false,
>(
  fields: Members,
  options?: GroupOptions<Infer<Members>, Mapped, Optional, Hidden>,
) => Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, InputOf<Members>>;
