import { isPlainObject, SchemaError, Secret } from '@cfgstack/core';

/** What `toPlain` makes of a value. */
export type Plain<Value> = Value extends string | number | boolean | null | undefined
  ? Value
  : Value extends bigint
    ? string
    : Value extends { toJSON(): infer Json }
      ? Plain<Json>
      : Value extends ReadonlyMap<infer Key, infer Item>
        ? readonly (readonly [Plain<Key>, Plain<Item>])[]
        : Value extends ReadonlySet<infer Item>
          ? readonly Plain<Item>[]
          : Value extends object
            ? { readonly [Name in keyof Value]: Plain<Value[Name]> }
            : Value;

/** A frozen copy that JSON can hold. What JSON would silently change, such as a RegExp into `{}`, is refused. */
export function toPlain(value: unknown, path: readonly string[] = [], holders: readonly object[] = []): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (typeof value !== 'object') throw notPlain(path, describePrimitive(value));
  if (value instanceof Secret) {
    throw new SchemaError(`${nameOf(path)} is public, but holds a Secret; take the secret out of it`);
  }
  if (holders.includes(value)) throw notPlain(path, 'an object that contains itself');
  return Object.freeze(objectToPlain(value, path, [...holders, value]));
}

function objectToPlain(value: object, path: readonly string[], holders: readonly object[]): unknown {
  if ('toJSON' in value && typeof value.toJSON === 'function') return toPlain(value.toJSON(), path, holders);

  const convert = (part: unknown, key: unknown): unknown => toPlain(part, [...path, String(key)], holders);
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, convert);
  // Pairs keep the order of numeric keys, which is why a schema has a map and not a record.
  if (value instanceof Map) {
    return Array.from(value, ([key, item]) => Object.freeze([convert(key, key), convert(item, key)]));
  }
  const kind = value.constructor?.name;
  if (!isPlainObject(value)) throw notPlain(path, `an instance of ${kind || 'a class'}`);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([name, member]) => [name, convert(member, name)]));
}

function describePrimitive(value: unknown): string {
  return value === undefined || typeof value === 'number' ? String(value) : `a ${typeof value}`;
}

function notPlain(path: readonly string[], kind: string): SchemaError {
  return new SchemaError(
    `${nameOf(path)} is public, but is ${kind}, which JSON cannot hold; give it a transform that returns plain data`,
  );
}

function nameOf(path: readonly string[]): string {
  return path.join('.') || 'The configuration';
}
