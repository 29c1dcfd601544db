import { type Field, type FieldInfo, type Fields, group, type Schema, Secret, type Trace } from '@cfgstack/core';
import type { Parts } from './parts.js';

/** Makes the trace of one field or group from its finished value. */
export type Tracer = (value: unknown) => Trace | undefined;

/**
 * A wrapper around a manager may drop the options of `loadAsync`, so that no trace arrives. This makes one from the
 * finished configuration. A group whose value is more than its members counts as one value, which any pin in it holds.
 */
export function coarseTracer(schema: Schema): Tracer {
  return describe(schema, false).trace;
}

function describe(schema: Schema, isInSecret: boolean): { info: FieldInfo; trace: Tracer } {
  const field = fieldOf(schema);
  const secret = isInSecret || field.options.secret === true;
  const reloadable = isPlainWhole(field) || !holdsPin(field) ? field.options.reloadable : false;
  const item = field.item && describe(field.item, secret);
  const members = new Map(Object.entries(field.fields ?? {}).map(([name, each]) => [name, describe(each, secret)]));
  // Only what comparing and pinning look at is filled in.
  const info: FieldInfo = {
    type: field.type,
    path: '',
    keys: [],
    env: [],
    tags: {},
    options: { reloadable },
    secret,
    item: item?.info,
    fields: field.fields && [...members.values()].map((member) => member.info),
  };

  function withParts(parts: Parts): Trace | undefined {
    const input = assemble(field, parts);
    if (isRefused(field, input)) return undefined;
    return { field: info, input, value: field.options.secret ? new Secret(input) : input, parts, withParts };
  }

  function trace(value: unknown): Trace | undefined {
    if (value === undefined) return undefined;
    const input = value instanceof Secret ? value.reveal() : value;
    if (!isPlainWhole(field) || input === null) return { field: info, input, value, withParts };
    const entries: [string, unknown][] = input instanceof Map ? [...input] : Object.entries(input as object);
    const parts = new Map(entries.map(([key, part]) => [key, (item ?? members.get(key))?.trace(part)]));
    return { field: info, input, value, parts, withParts };
  }

  return { info, trace };
}

function fieldOf(schema: Schema): Field {
  return (schema['~field'] ? schema : group(schema as Fields)) as Field;
}

/** A group or collection whose value is just its parts, none of which depends on another. */
function isPlainWhole({ fields, item, cases, options }: Field): boolean {
  const { transform, defaults, rules, schema } = options;
  return Boolean(fields ?? item) && [cases, transform, defaults, rules, schema].every((each) => each === undefined);
}

function holdsPin(schema: Schema): boolean {
  const { options, fields = {}, item, cases = {} } = fieldOf(schema);
  const inner = [...Object.values(fields), ...Object.values(cases), ...(item ? [item] : [])];
  return options.reloadable === false || inner.some(holdsPin);
}

function assemble({ type }: Field, parts: Parts): unknown {
  const entries = [...parts].map(([key, part]) => [key, part?.value] as const);
  if (type === 'map') return new Map(entries);
  return Object.freeze(type === 'list' ? entries.map(([, value]) => value) : Object.fromEntries(entries));
}

function isRefused({ options }: Field, input: unknown): boolean {
  try {
    return Boolean(options.validate?.(input));
  } catch {
    return true;
  }
}
