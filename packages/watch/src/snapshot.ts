import { type Field, type Fields, group, type Schema, Secret } from '@cfgstack/core';
import { isPlain } from './same-value.js';

/** A field or group of the schema, with what it inherits from those around it. */
interface Slot {
  readonly field: Field;
  readonly pinned: boolean;
  readonly secret: boolean;
}

export type Parts = ReadonlyMap<string, Snapshot | undefined>;

/**
 * A loaded value with what it was made from. A finished configuration is not enough to reload from:
 * `transform` hides the members that a pin must hold, and may give objects that cannot be compared.
 */
export class Snapshot {
  readonly value: unknown;

  constructor(
    readonly slot: Slot,
    /** The value before `transform` and `secret`. */
    readonly input: unknown,
    /** The members of a group, or the items of a collection. */
    readonly parts?: Parts,
  ) {
    const { transform, secret } = slot.field.options;
    const output = transform ? frozen(transform(input)) : input;
    this.value = secret ? new Secret(output) : output;
  }
}

/** As in any load, only plain objects and arrays are frozen. */
function frozen<T>(value: T): T {
  if (!(Array.isArray(value) || isPlain(value)) || Object.isFrozen(value)) return value;
  for (const member of Object.values(Object.freeze(value))) frozen(member);
  return value;
}

/** The snapshot in what a traced schema loads. Core wraps that of a secret. */
export const snapshotIn = (loaded: unknown): Snapshot | undefined =>
  (loaded instanceof Secret ? loaded.reveal() : loaded) as Snapshot | undefined;

const partsIn = (loaded: unknown): Parts =>
  new Map(
    (loaded instanceof Map ? [...loaded] : Object.entries(loaded as object)).map(([key, part]) => [
      key,
      snapshotIn(part),
    ]),
  );

/** What the `validate` and `transform` of a group or collection are given. */
export function assemble({ type }: Field, parts: Parts): unknown {
  const entries = [...parts].map(([key, part]) => [key, part?.value] as const);
  if (type === 'map') return new Map(entries);
  return Object.freeze(type === 'list' ? entries.map(([, value]) => value) : Object.fromEntries(entries));
}

/** A schema that reads and checks the same values, but loads each as a `Snapshot`. */
export function traced(schema: Schema, outer?: Slot): Schema {
  // Core has the words for what is not a schema.
  if (!isPlain(schema)) return schema;
  const field = (schema['~field'] ? schema : group(schema as Fields)) as Field;
  const { options, fields, item } = field;
  const slot: Slot = {
    field,
    pinned: options.reloadable === undefined ? !!outer?.pinned : !options.reloadable,
    secret: !!(options.secret || outer?.secret),
  };
  if (!fields && !item) return { ...field, options: { ...options, transform: (value) => new Snapshot(slot, value) } };

  return {
    ...field,
    ...(item && { item: traced(item, slot) }),
    ...(fields && {
      fields: Object.fromEntries(Object.entries(fields).map(([name, member]) => [name, traced(member, slot)])),
    }),
    options: {
      ...options,
      validate: (loaded) => options.validate?.(assemble(field, partsIn(loaded))),
      transform(loaded) {
        const parts = partsIn(loaded);
        return new Snapshot(slot, assemble(field, parts), parts);
      },
    },
  };
}
