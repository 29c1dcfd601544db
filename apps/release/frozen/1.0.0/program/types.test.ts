import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  type Bounds,
  type Field,
  type FieldFactory,
  type FieldOptions,
  type Fields,
  field,
  type GroupOptions,
  group,
  type Infer,
  type Lengths,
  object,
  type Schema,
  type Secret,
  type StandardSchema,
} from '@cfgstack/core';
import { byteSize, type Cidr, type HostPort } from '@cfgstack/fields';
import type { FileOptions, From } from '@cfgstack/file';
import { yaml } from '@cfgstack/yaml';
import { base, type Config } from './config.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Holds<_Claims extends true[]> = true;

export type Inferred = Holds<
  [
    Same<Config['logLevel'], 'debug' | 'info' | 'warn'>,
    Same<Config['token'], Secret<string>>,
    Same<Config['zip'], string | undefined>,
    Same<Config['accountId'], bigint>,
    Same<Config['mail'], { readonly host: string; readonly port: number } | undefined>,
    Same<Config['upstreams'], readonly { readonly url: URL; readonly timeout: number }[]>,
    Same<Config['labels'], { readonly [key: string]: string }>,
    Same<Config['flags'], ReadonlyMap<string, boolean> | undefined>,
    Same<Config['extra'], unknown>,
    Same<Config['cache'], HostPort>,
    Same<Config['trusted'], readonly Cidr[]>,
  ]
>;

const even: StandardSchema<number, string> = {
  '~standard': {
    validate: (value) => (Number(value) % 2 ? { issues: [{ message: 'odd' }] } : { value: Number(value) }),
  },
};
const members = { size: field.int({ default: 2 }) };

export const explicit = {
  length: field.string<number, false, true>({ secret: true, transform: (text) => text.length }),
  maybe: field.int<number, true>({ optional: true }),
  level: field.enum<'a' | 'b'>(['a', 'b'], { default: 'b' }),
  shout: field.enum<'a', string, false, false>(['a'], { default: 'a', transform: (text) => text.toUpperCase() }),
  ports: field.list<Field<number>>(field.port(), { default: '1,2' }),
  count: field.list<Field<string>, number>(field.string(), { default: [], transform: (all) => all.length }),
  pools: field.record<typeof members>(members, { default: { main: {} } }),
  weights: field.map<Field<number>, ReadonlyMap<string, number>, true>(field.number(), { optional: true }),
  workers: field.schema<number, string>(even, { default: '4' }),
  words: field.custom<string[]>('words', { parse: (text) => text.split('+'), default: 'a+b' }),
  pool: group<typeof members, number, false, false>(members, { transform: ({ size }) => size }),
  plain: group<typeof members>(members),
};

type Explicit = Infer<typeof explicit>;
export type WithArguments = Holds<
  [
    Same<Explicit['length'], Secret<number>>,
    Same<Explicit['maybe'], number | undefined>,
    Same<Explicit['level'], 'a' | 'b'>,
    Same<Explicit['shout'], string>,
    Same<Explicit['ports'], readonly number[]>,
    Same<Explicit['count'], number>,
    Same<Explicit['weights'], ReadonlyMap<string, number> | undefined>,
    Same<Explicit['workers'], number>,
    Same<Explicit['words'], string[]>,
    Same<Explicit['pool'], number>,
    Same<Explicit['plain'], { readonly size: number }>,
  ]
>;

interface TeamOptions extends FieldOptions<string, string, string, false, false>, Lengths {
  readonly tags: { readonly owner: string };
}

const loose: FieldOptions<number> = { default: 1, description: 'Any options' };
const exact: FieldOptions<number, number | string, number, false, false> & Bounds<number> = { default: 2, min: 1 };
const owned: TeamOptions = { default: 'x', minLength: 1, tags: { owner: 'shop' } };
const looseGroup: GroupOptions<{ readonly size: number }> = { title: 'Pool' };
const exactGroup: GroupOptions<{ readonly size: number }, { readonly size: number }, false, false> = { prefix: 'P' };
const factories: readonly FieldFactory<number, Bounds<number>>[] = [field.port, field.number];
const size: FieldFactory<number, Bounds<number | string>> = byteSize;

/** A factory of the program's own, as generic as core's. */
const name: FieldFactory<string> = (options) => field.string({ ...options, maxLength: 10 });

function withDefault<Value>(make: FieldFactory<Value>, value: Value): Field<Value> {
  return make({ default: value });
}

function section<Members extends Fields>(title: string, fields: Members) {
  return group(fields, { title });
}

function loadFrom<S extends Schema>(schema: S, from: From, options?: FileOptions): Infer<S> {
  return base.addValueProviders(yaml(from, options)).load(schema);
}

export const annotated = {
  loose: field.int(loose),
  exact: field.int(exact),
  owned: field.string(owned),
  looseGroup: group(members, looseGroup),
  exactGroup: group(members, exactGroup),
  size: size({ default: '1KB' }),
  name: name({ optional: true }),
  flag: withDefault(field.boolean, true),
  section: section('Pool', members),
};

type Annotated = Infer<typeof annotated>;
export type WithAnnotations = Holds<
  [
    Same<Annotated['loose'], number | Secret<number> | undefined>,
    Same<Annotated['exact'], number>,
    Same<Annotated['owned'], string>,
    Same<Annotated['looseGroup'], { readonly size: number } | Secret<{ readonly size: number }> | undefined>,
    Same<Annotated['exactGroup'], { readonly size: number }>,
    Same<Annotated['name'], string | undefined>,
    Same<Annotated['flag'], boolean>,
    Same<Annotated['section'], { readonly size: number }>,
  ]
>;

/** A test's stand-in for a loaded secret. */
export const fake: Config['token'] = { reveal: () => 'fake', toString: () => 'fake', toJSON: () => 'fake' };

test('fields with explicit type arguments load', () => {
  const { length, ...rest } = base.addValueProviders(object({ length: 'abc' })).load(explicit);
  assert.equal(length.reveal(), 3);
  assert.deepEqual(rest, {
    maybe: undefined,
    level: 'b',
    shout: 'A',
    ports: [1, 2],
    count: 0,
    pools: { main: { size: 2 } },
    weights: undefined,
    workers: 4,
    words: ['a', 'b'],
    pool: 2,
    plain: { size: 2 },
  });
});

test('fields with annotated options load', () => {
  assert.deepEqual(loadFrom(annotated, { text: 'name: shop' }), {
    loose: 1,
    exact: 2,
    owned: 'x',
    looseGroup: { size: 2 },
    exactGroup: { size: 2 },
    size: 1000,
    name: 'shop',
    flag: true,
    section: { size: 2 },
  });
});

test('a schema can be built and read as data', () => {
  const fields: Fields = Object.fromEntries(factories.map((make, index) => [`n${index}`, make({ default: index })]));
  assert.deepEqual(base.load(fields), { n0: 0, n1: 1 });
  assert.deepEqual(
    [explicit.level.type, explicit.level.values, explicit.level.options.default, explicit.plain.fields],
    ['enum', ['a', 'b'], 'b', members],
  );
});
