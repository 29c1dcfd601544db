import {
  ConfigError,
  type ExplainedField,
  type Field,
  type Fields,
  field,
  group,
  type Manager,
  type Schema,
  type StandardSchema,
} from '@cfgstack/core';

/** A field or group with what it resolved to. */
export interface Resolved {
  readonly field: Field;
  readonly path: string;
  /** Its key in a file, or its index. */
  readonly key: string;
  /** Parsed, but not transformed. For `field.schema`, what the schema is given. */
  readonly value: unknown;
  /** A group has none unless it is off. */
  readonly row?: ExplainedField;
  /** It is secret, or has a key that was cut from a secret. */
  readonly hidden: boolean;
  readonly children: readonly Resolved[];
}

export const asField = (schema: Schema): Field =>
  (typeof schema['~field'] === 'string' ? schema : group(schema as Fields)) as Field;

const UNCHANGED = {
  '~standard': { version: 1, vendor: 'cfgstack', validate: (value: unknown) => ({ value }) },
} as StandardSchema;

/** The schema less all that reshapes a value. Records become maps, which keep the order of the rows. */
function untransformed(schema: Schema): Field {
  const own = asField(schema);
  const { validate: _validate, transform: _transform, ...options } = own.options;
  const item = own.item && untransformed(own.item);
  const members = own.fields && Object.entries(own.fields).map(([name, member]) => [name, untransformed(member)]);
  return {
    ...(item && own.type !== 'list' ? field.map(item) : own),
    type: own.type,
    options,
    ...(item && { item }),
    ...(members && { fields: Object.fromEntries(members) }),
    ...(own.schema && { schema: UNCHANGED }),
  };
}

/**
 * Pairs the rows of an explanation with the values that they describe. The rows alone do not give the nesting:
 * `hosts.a.b` may be the key `a.b`, or the key `b` under `a`.
 */
export async function resolveShape(manager: Manager, schema: Schema): Promise<Resolved> {
  const root = untransformed(schema);
  let whole: unknown;
  const validate = (value: unknown): void => {
    whole = value;
  };
  const { issues, fields } = await manager.explainAsync({ ...root, options: { ...root.options, validate } } as Field);
  if (issues[0]) throw new ConfigError(issues);

  let next = 0;
  const pair = (own: Field, path: string, key: string, value: unknown, inSecret: boolean): Resolved => {
    const row = own.fields && value !== undefined ? undefined : fields[next++];
    const hidden = inSecret || !!own.options.secret;
    const below = (child: Schema, name: string, childKey: string, found: unknown): Resolved => {
      const { secret } = (child as Field).options;
      const revealed = secret ? (found as { reveal(): unknown } | undefined)?.reveal() : found;
      return pair(child as Field, path ? `${path}.${name}` : name, childKey, revealed, hidden);
    };
    const members = Object.entries((value !== undefined && own.fields) || {}).map(([name, member]) =>
      below(member, name, (member as Field).options.key ?? name, (value as Record<string, unknown>)[name]),
    );
    const items = [...((own.item && (value as Map<unknown, unknown> | undefined)?.entries()) || [])].map(
      ([name, found]) => below(own.item as Schema, `${name}`, `${name}`, found),
    );
    // A row's path has `*` in place of a key that was cut from a secret.
    const isMasked = row ? row.path !== path : members.length > 0 && members.every((member) => member.hidden);
    return { field: own, path, key, value, row, hidden: hidden || isMasked, children: [...members, ...items] };
  };
  return pair(root, '', '', whole, false);
}
