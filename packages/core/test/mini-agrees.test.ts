import { isDeepStrictEqual } from 'node:util';
import * as full from '@cfgstack/core';
import * as mini from '@cfgstack/core/mini';
import { env as fullEnv } from '@cfgstack/env';
import { env as miniEnv } from '@cfgstack/env/mini';
import fc from 'fast-check';
import { SEEDED } from 'test-support';
import { expect, test } from 'vitest';

const { field, group } = mini;
const oneOf = fc.constantFrom;
const sometimes = (arbitrary, freq = 3) =>
  fc.oneof({ arbitrary, weight: 1 }, { arbitrary: oneOf(undefined), weight: freq });
const optionsOf = (choices) =>
  fc
    .record(Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, sometimes(oneOf(...values), 5)])))
    .map((options) => Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)));

/** For each type: its factory, its own options, and texts that it takes. */
const TYPES = [
  [
    field.string,
    { default: ['x', ''], allowEmpty: [true], trim: [true], maxLength: [3], pattern: [/^\w*$/] },
    ['a', ' b ', 'null'],
  ],
  [field.boolean, { default: [true, false] }, ['yes', 'OFF', '1', ' t ']],
  [field.int, { default: [0, 7], min: [0], bits: [8], thousands: [true] }, ['1', '0x10', '1_0', '-0', '007']],
  [field.bigint, { default: [1n], unsigned: [true] }, ['9007199254740993', '4']],
  [field.number, { default: [1.5], max: [100] }, ['1.10', '1e1', '.5']],
  [field.port, { default: [80] }, ['8080', '0']],
  [field.duration, { default: ['1s', 2000], unit: ['s'], month: ['30d'] }, ['1h30m', '5ms', '2s']],
  [field.url, { default: ['https://a.example'], protocols: [['https']] }, ['https://b.example/c?d']],
  [(options) => field.enum(['a', 'B'], options), { default: ['a'] }, ['a', 'A', 'b']],
  [
    (options) => field.custom('pair', { parse: (text) => text.split(':'), ...options }),
    { default: ['k:v'], trim: [true] },
    ['a:b', 'c'],
  ],
];
const ODD_TEXTS = [
  '',
  ' ',
  '"1"',
  '1,000',
  '1 month',
  '[',
  '[]',
  '[null]',
  '["a",""]',
  '[1,[2]]',
  'a,,b',
  'a,',
  '{"a":1}',
  '\ufeff1',
  '${A}',
];
const BINDINGS = [true, 5, null, ['a'], [1, 2], { a: 1 }];

const SHARED = {
  optional: [true],
  secret: [true],
  validate: [(value) => (String(value) === '1' ? 'is taken' : undefined)],
  transform: [(value) => ({ was: value })],
};
const NAMING = { env: ['ALIAS', ['A', 'OTHER']], key: ['renamed'], unprefixed: [true], tags: [{ old: 'OLD' }] };

/** A field, with an arbitrary for the text of its variable. */
const single = (naming) =>
  oneOf(...TYPES).chain(([make, own, texts]) =>
    optionsOf({ ...own, ...SHARED, ...naming }).map((options) => ({ schema: make(options), text: oneOf(...texts) })),
  );
const list = fc
  .tuple(
    single({}),
    optionsOf({ ...SHARED, ...NAMING, default: [[], ''], allowEmpty: [true], separator: [';'], maxLength: [2] }),
  )
  .map(([item, options]) => ({
    schema: field.list(item.schema, options),
    text: fc
      .tuple(fc.array(item.text, { maxLength: 3 }), fc.boolean())
      .map(([texts, asJson]) => (asJson ? JSON.stringify(texts) : texts.join(options.separator ?? ', '))),
  }));
const { members } = fc.letrec((tie) => ({
  members: fc.dictionary(oneOf('a', 'db', 'maxConns', 'max'), tie('member'), {
    minKeys: 1,
    maxKeys: 3,
    noNullPrototype: true,
  }),
  member: fc.oneof({ maxDepth: 2 }, single(NAMING), single(NAMING), list, tie('group')),
  group: fc.record({ members: tie('members'), options: optionsOf({ ...SHARED, prefix: ['', 'P'] }) }),
}));

function schemaOf(members) {
  const entries = Object.entries(members);
  return Object.fromEntries(
    entries.map(([name, each]) => [name, each.schema ?? group(schemaOf(each.members), each.options)]),
  );
}

/** Each variable that the full manager reads for these members, with texts that are mostly good. */
function variablesFor(members, infos, provider) {
  return Object.entries(members).flatMap(([name, { text, members: inner }]) => {
    const info = infos.find((each) => each.name === name);
    if (inner) return variablesFor(inner, info.fields, provider);
    const given = fc.oneof({ arbitrary: text, weight: 12 }, oneOf(...ODD_TEXTS), oneOf(...BINDINGS));
    return full
      .variablesOf(info, provider)
      .map((variable) => [variable, fc.option(given, { nil: undefined, freq: 3 })]);
  });
}

function build(entry, env, { tag, defaults }, sources = []) {
  let manager = entry.createManager().addValueProviders(...sources.map(env));
  if (tag) manager = manager.useCustomKeyTag('old');
  if (defaults) manager = manager[defaults]();
  return manager.onWarning?.(() => {}) ?? manager;
}

function fieldsOf(schema, settings) {
  let fields = [];
  const read = (context) => {
    fields = context.fields;
    return [];
  };
  outcomeOf(build(full, fullEnv, { tag: settings.tag }).addValueProviders({ name: 'probe', read }), schema);
  return fields;
}

/** Variables that are not plain: the tiny core may refuse them. */
const NOT_PLAIN = { A_0: 'a', DB_1: '1', MAX_A_0: '1', DB: '{"a":"1"}', P: '{}' };

const trials = fc
  .record({ members, tag: fc.boolean(), defaults: oneOf('useDefaults', 'useDefaults', undefined, 'forceDefaults') })
  .chain(({ members, ...settings }) => {
    const schema = schemaOf(members);
    const fields = fieldsOf(schema, settings);
    const source = (prefix) => {
      const variables = fields.length > 0 ? variablesFor(members, fields, { prefix }) : [];
      return fc.record(Object.fromEntries(variables)).map((values) => ({ prefix, values }));
    };
    const extra = sometimes(oneOf(...Object.entries(NOT_PLAIN)), 8);
    return fc.tuple(source('APP'), source(''), extra).map(([upper, lower, extra]) => {
      const sources = [upper, { values: { ...lower.values, ...(extra && Object.fromEntries([extra])) } }];
      return { schema, settings, sources };
    });
  });

function outcomeOf(manager, schema) {
  try {
    return { value: withSecretsShown(manager.load(schema)) };
  } catch (error) {
    if (!(error instanceof full.ConfigError || error instanceof full.SchemaError)) throw error;
    return { error };
  }
}

/** Comparable, and with each secret still marked as one. */
function withSecretsShown(value) {
  if (value instanceof full.Secret) return { secret: withSecretsShown(value.reveal()) };
  if (value instanceof URL) return { url: value.href };
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([key, inner]) => [key, withSecretsShown(inner)]);
  return { entries, isList: Array.isArray(value), isFrozen: Object.isFrozen(value) };
}

const isPlain = ({ values }) =>
  Object.entries(values).every(
    ([name, value]) => !/_\d$/.test(name) && (typeof value === 'object' ? !value : !`${value}`.startsWith('{')),
  );

test('the tiny core gives the value that the full manager gives, and loads all that it does from plain variables', () => {
  const seen = { loaded: 0, failed: 0, leftToFull: 0 };
  fc.assert(
    fc.property(trials, ({ schema, settings, sources }) => {
      const expected = outcomeOf(build(full, fullEnv, settings, sources), schema);
      const actual = outcomeOf(build(mini, miniEnv, settings, sources), schema);
      if (actual.error && expected.error) seen.failed++;
      else if (isDeepStrictEqual(actual, expected)) seen.loaded++;
      else if (/needs the full manager/.test(actual.error?.message) && !sources.every(isPlain)) seen.leftToFull++;
      else expect(actual).toEqual(expected);
    }),
    { ...SEEDED, numRuns: 1500 },
  );
  expect(seen.loaded).toBeGreaterThan(300);
  expect(seen.failed).toBeGreaterThan(300);
  expect(seen.leftToFull).toBeGreaterThan(0);
});
