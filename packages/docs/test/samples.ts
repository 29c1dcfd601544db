import { field, group, variant } from '@cfgstack/core';
import fc from 'fast-check';
import { SEEDED } from 'test-support';

export const FIELDS = {
  string: field.string({ maxLength: 5, pattern: /^\w*$/ }),
  trimmed: field.string({ trim: true, maxLength: 2, pattern: /^\S+$/ }),
  anyCase: field.string({ pattern: /^YES$/i }),
  looseEscape: field.string({ pattern: new RegExp(['^a', '-b$'].join('\\')) }),
  boolean: field.boolean(),
  int: field.int({ bits: 8, min: -5 }),
  thousands: field.int({ thousands: true, unsigned: true }),
  bigint: field.bigint({ bits: 64, min: 0n }),
  number: field.number({ max: 100 }),
  port: field.port(),
  duration: field.duration(),
  url: field.url({ protocols: ['https:'] }),
  enum: field.enum(['a', 'a.b', '1', 'true', 'é']),
  json: field.json(),
  custom: field.custom('word', { parse: String }),
  seconds: field.duration({ unit: 's' }),
  price: field.number({ thousands: true }),
  nullables: field.list(field.int({ nullable: true })),
  urls: field.list(field.url()),
  ints: field.list(field.int()),
  words: field.list(field.string(), { separator: '|' }),
  grid: field.list(field.list(field.int())),
  anything: field.list(field.json()),
  groups: field.list({ maxConns: field.int() }),
  record: field.record(field.boolean()),
  map: field.map({ maxConns: field.int() }),
};

export const pieces = [
  ...'01789.,-+_ eaA:|é',
  ...['0x', '000', 'ms', 'h', 'yes', 'Off', 'a-b', 'HTTPS://a', '[1]', '{"a":1}', '1.0', 'e+02', '1,000', '1S'],
  ...['2 Min', ' hours ', 'PT1', 'P1D', 'T1H', 'M', 'null', 'P', '\u00a0', '\v', '${A}'],
];
const scalar = fc.oneof(
  fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((each) => each.join('')),
  fc.constantFrom(null, true, false, 0, 1, -1, 1.5, 127, 128, 65_536),
);
export const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: scalar, weight: 4 },
    fc.array(tie('data'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('0', 'a', 'max_conns', 'x-a'), tie('data'), { maxKeys: 2 }),
  ),
}));

const int = field.int();
const flag = field.boolean();

/** Keys that get in each other's way: by their spelling, by a dot, or by an `x-`. */
const KEYS = {
  maxConns: int,
  min_conns: int,
  ab: int,
  a_b: field.boolean({ env: 'OTHER' }),
  'x-ray': int,
  'x-rays': flag,
  db: { n: int, 'g.n': field.boolean({ env: 'DOTTED' }), g: { n: int, m: int } },
  'list.0': field.boolean({ env: 'FIRST' }),
  list: field.list(int),
  'map.n': field.boolean({ env: 'NAMED' }),
  map: field.record(int),
  store: variant('kind', { a: { n: int }, b: { n: field.duration(), m: group({ n: flag }) } }),
};

const PATTERNS = {
  password: field.string({ pattern: /^(?=.*\d)(?!a)\S{2,}$/ }),
  label: field.string({ pattern: /^(?!-)[a-z\d-]+(?<!-)$/ }),
  twice: field.string({ pattern: /(?<first>.)\k<first>/ }),
  inside: field.string({ pattern: /^(?:(?!00)[^\s,])*$/ }),
};

/** `released.schema.json` is what the released generator (commit daa018c) wrote for this. Add nothing to it. */
export const RELEASED = { fields: FIELDS, patterns: PATTERNS, ...KEYS };

const STEPS = [
  ...['maxConns', 'max_conns', 'MAX-CONNS', '_maxConns', 'maxConn', 'min_conns', 'min__conns', 'min-conns', 'minConns'],
  ...['ab', 'a_b', 'AB', 'x-ray', 'x-rays', 'x-ra', 'x-', 'X-Ray', 'x-rayz', '$schema'],
];
const first = fc.constantFrom('db', 'DB', 'list', 'List', 'map', 'M_ap', 'store');
const later = fc.constantFrom('n', 'N', 'g', 'm', 'g.n', 'G.n_', 'g.m', '0', '00', '1', 'kind', 'x-n', 'nn');
const leaf = fc.constantFrom(2, true, 'b', '1s', null);
const under = (key, value) => fc.tuple(key, value).map((entry) => Object.fromEntries([entry]));
const text = fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((each) => each.join(''));

/** Files for `RELEASED`, right and wrong. Each has one value, so that no mistake hides another. */
export function sampleFiles(numRuns: number): unknown[] {
  const dotted = fc.tuple(first, later).map((steps) => steps.join('.'));
  const file = fc.oneof(
    { arbitrary: under(fc.constant('fields'), under(fc.constantFrom(...Object.keys(FIELDS)), data)), weight: 5 },
    under(fc.constant('patterns'), under(fc.constantFrom(...Object.keys(PATTERNS)), text)),
    under(fc.constantFrom(...STEPS), leaf),
    under(dotted, leaf),
    under(first, under(later, leaf)),
  );
  return fc.sample(file, { ...SEEDED, numRuns });
}
