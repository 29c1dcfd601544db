import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { z as z4 } from 'zod';
import { z as z3 } from 'zod3';
import { LEAVES, TAGS } from './plans.js';

const mapped = (members, build) =>
  Object.fromEntries(Object.entries(members).map(([name, plan]) => [name, build(plan)]));
const hasDefault = (tags, index) => tags === 'allDefaults' || (tags === 'firstDefault' && index === 0);
const shout = (text) => text.toUpperCase();
const split = (text) => (typeof text === 'string' ? text.split(' ') : text);
const CAUGHT = { caught: true };

function zod(z) {
  const count = z.number().int().min(1);
  const leaves = {
    text: z.string(),
    long: z.string().min(4),
    placeholder: z.string().min(8),
    shouted: z.string().transform(shout),
    count,
    coerced: z.coerce.number(),
    boolean: z.boolean(),
    switch: z.stringbool?.() ?? z.string().regex(/true|false|enabled|off/i),
    level: z.enum(['debug', 'info']),
    countOrAuto: z.union([count, z.literal('auto')]),
    words: z.preprocess(split, z.array(z.string())),
    counts: z.array(count),
    sizes: z.record(z.string(), count),
  };
  const forms = {
    plain: (object) => object,
    loose: (object) => object.passthrough(),
    catchall: (object) => object.catchall(count),
    supplies: (object) =>
      z.preprocess((given) => given && { s: 'supplied', ...given }, object.extend({ s: z.string() })),
    json: (object) => z.preprocess((text) => (typeof text === 'string' ? JSON.parse(text) : undefined), object),
  };

  function bare(plan) {
    if (plan.kind === 'leaf') return leaves[plan.type];
    if (plan.kind === 'object') return forms[plan.form](z.object(mapped(plan.members, build)));
    if (plan.kind === 'list') return z.array(build(plan.item));
    if (plan.kind === 'both') return build(plan.left).and(build(plan.right));
    const cases = plan.cases.map((members, index) => {
      const tag = z.literal(TAGS[index]);
      const kind = hasDefault(plan.tags, index) ? tag.default(TAGS[index]) : tag;
      return z.object({ ...(plan.tags !== 'none' && { kind }), ...mapped(members, build) });
    });
    if (plan.tags === 'discriminated') return z.discriminatedUnion('kind', cases);
    if (plan.tags !== 'supplied') return z.union(cases);
    const supply = (given) => given && { kind: 'q' in given ? 's3' : 'disk', ...given };
    return z.preprocess(supply, z.discriminatedUnion('kind', cases));
  }

  function build(plan) {
    const schema = bare(plan);
    const fallback = plan.type === 'switch' && z.stringbool ? false : LEAVES[plan.type]?.fallback;
    const wraps = {
      optional: () => schema.optional(),
      nullable: () => schema.nullable(),
      default: () => schema.default(fallback),
      unsetDefault: () => schema.default(undefined),
      emptyDefault: () => schema.default({}),
      catch: () => schema.catch(fallback ?? CAUGHT),
    };
    return wraps[plan.wrap]?.() ?? schema;
  }
  return build;
}

function valibot(plan) {
  const count = v.pipe(v.number(), v.integer(), v.minValue(1));
  const leaves = {
    text: v.string(),
    long: v.pipe(v.string(), v.minLength(4)),
    placeholder: v.pipe(v.string(), v.minLength(8)),
    shouted: v.pipe(v.string(), v.transform(shout)),
    count,
    coerced: v.number(),
    boolean: v.boolean(),
    switch: v.pipe(v.string(), v.parseBoolean()),
    level: v.picklist(['debug', 'info']),
    countOrAuto: v.union([count, v.literal('auto')]),
    words: v.pipe(v.unknown(), v.transform(split), v.array(v.string())),
    counts: v.array(count),
    sizes: v.record(v.string(), count),
  };
  const forms = {
    loose: v.looseObject,
    catchall: (entries) => v.objectWithRest(entries, count),
    json: (entries) => v.pipe(v.string(), v.parseJson(), v.object(entries)),
  };

  function bare() {
    if (plan.kind === 'leaf') return leaves[plan.type];
    if (plan.kind === 'object') return (forms[plan.form] ?? v.object)(mapped(plan.members, valibot));
    if (plan.kind === 'list') return v.array(valibot(plan.item));
    if (plan.kind === 'both') return v.intersect([valibot(plan.left), valibot(plan.right)]);
    const cases = plan.cases.map((members, index) => {
      const tag = v.literal(TAGS[index]);
      const kind = hasDefault(plan.tags, index) ? v.optional(tag, TAGS[index]) : tag;
      return v.object({ ...(plan.tags !== 'none' && { kind }), ...mapped(members, valibot) });
    });
    return ['discriminated', 'supplied'].includes(plan.tags) ? v.variant('kind', cases) : v.union(cases);
  }

  const schema = bare();
  const { fallback = CAUGHT } = LEAVES[plan.type] ?? {};
  const wraps = {
    optional: () => v.optional(schema),
    nullable: () => v.nullable(schema),
    default: () => v.optional(schema, fallback),
    unsetDefault: () => v.optional(schema, undefined),
    emptyDefault: () => v.optional(schema, {}),
    catch: () => v.fallback(schema, fallback),
  };
  return wraps[plan.wrap]?.() ?? schema;
}

const ARK_COUNT = type('number.integer >= 1');
const ARK_LEAVES = {
  text: type('string'),
  long: type('string >= 4'),
  // ArkType checks a default when it is declared.
  placeholder: type('string >= 4'),
  shouted: type('string').pipe(shout),
  count: ARK_COUNT,
  coerced: type('number'),
  boolean: type('boolean'),
  switch: type(/true|false|enabled|off/i),
  level: type("'debug' | 'info'"),
  countOrAuto: ARK_COUNT.or("'auto'"),
  words: type('string').pipe(split),
  counts: ARK_COUNT.array(),
  sizes: type({ '[string]': ARK_COUNT }),
};

/** ArkType has no catch and no preprocess. It throws at a union whose cases it could not tell apart. */
function arkType(plan) {
  if (plan.kind === 'leaf') return plan.wrap === 'nullable' ? ARK_LEAVES[plan.type].or('null') : ARK_LEAVES[plan.type];
  if (plan.kind === 'list') return arkType(plan.item).array();
  if (plan.kind === 'both') return arkType(plan.left).and(arkType(plan.right));
  if (plan.kind === 'union') {
    const [first, second] = plan.cases.map((members, index) =>
      type({ ...(plan.tags !== 'none' && { kind: type.unit(TAGS[index]) }), ...arkMembers(members) }),
    );
    return first.or(second);
  }
  const isLoose = plan.form === 'loose' || plan.form === 'catchall';
  const object = type({ ...arkMembers(plan.members), ...(isLoose && { '[string]': 'unknown' }) });
  return plan.form === 'json' ? type('string.json.parse').to(object) : object;
}

function arkMembers(members) {
  return mapped(members, (plan) => {
    if (plan.wrap === 'default') return arkType(plan).default(() => structuredClone(LEAVES[plan.type].fallback));
    return ['none', 'nullable', undefined].includes(plan.wrap) ? arkType(plan) : arkType(plan).optional();
  });
}

/** How each library builds a plan into what `fromSchema` takes. */
export const BUILDERS = {
  'Zod 3': zod(z3),
  'Zod 4': zod(z4),
  Valibot: (plan) => toStandardJsonSchema(valibot(plan)),
  ArkType: arkType,
};
