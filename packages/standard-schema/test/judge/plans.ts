import fc from 'fast-check';

// A plan is a schema as plain data, which each library builds in its own way.

/**
 * The kinds of single value. Each has a default, and the values that a source may have for it:
 * some that the libraries take, and some that they refuse.
 */
export const LEAVES = {
  text: { fallback: 'x', taken: ['x', '007', 'a b', ''], refused: [] },
  long: { fallback: 'long', taken: ['long', 'longer'], refused: ['no', ''] },
  // Its own check refuses its default.
  placeholder: { fallback: 'todo', taken: ['long enough'], refused: ['todo'] },
  shouted: { fallback: 'quiet', taken: ['quiet', 'Other'], refused: [] },
  count: { fallback: 4, taken: [4, 1, 250], refused: [0, 'soon', ''] },
  coerced: { fallback: 4, taken: [4, 0.5], refused: ['soon'] },
  boolean: { fallback: true, taken: [true, false], refused: ['maybe'] },
  switch: { fallback: 'false', taken: ['false', 'true', 'enabled', 'OFF'], refused: ['maybe'] },
  level: { fallback: 'info', taken: ['info', 'debug', 'INFO'], refused: ['loud'] },
  countOrAuto: { fallback: 'auto', taken: ['auto', 3], refused: ['some'] },
  words: { fallback: 'a b', taken: ['a b', 'c'], refused: [] },
  counts: { fallback: [1, 2], taken: [[1, 2], [3], []], refused: [[0], [1, 'soon']] },
  sizes: { fallback: { x: 1 }, taken: [{ x: 1 }, { y: 2, z: 3 }], refused: [{ x: 'big' }] },
};

const leaf = fc.record({
  kind: fc.constant('leaf'),
  type: fc.constantFrom(...Object.keys(LEAVES)),
  wrap: fc.constantFrom('none', 'optional', 'default', 'default', 'unsetDefault', 'catch', 'nullable'),
});

const membersOf = (names, member) =>
  fc
    .subarray(names, { minLength: 1 })
    .chain((some) => fc.record(Object.fromEntries(some.map((name) => [name, member]))));

/** `supplies`: a preprocess adds the member `s`. `json`: one parses JSON text. */
const objectOf = (members, wraps, forms = ['plain', 'plain', 'loose', 'catchall', 'supplies']) =>
  fc.record({ kind: fc.constant('object'), members, form: fc.constantFrom(...forms), wrap: fc.constantFrom(...wraps) });

/** Each case has the member `n` and one of its own. Where only the tag picks the case, `n` has another type in each. */
const unionOf = (wraps) =>
  fc
    .record({
      leaves: fc.tuple(leaf, leaf, leaf, leaf),
      tags: fc.constantFrom('required', 'discriminated', 'firstDefault', 'allDefaults', 'supplied', 'none'),
      wrap: fc.constantFrom(...wraps),
    })
    .map(({ leaves: [n, otherN, p, q], tags, wrap }) => {
      const second = ['required', 'discriminated', 'firstDefault'].includes(tags) ? otherN : n;
      return {
        kind: 'union',
        tags,
        wrap,
        cases: [
          { n, p },
          { n: second, q },
        ],
      };
    });

const WRAPS = ['none', 'none', 'optional', 'emptyDefault', 'catch'];
const flat = objectOf(membersOf(['a', 'b'], leaf), WRAPS);

const member = fc.oneof(
  { weight: 4, arbitrary: leaf },
  { weight: 2, arbitrary: flat },
  { weight: 2, arbitrary: unionOf(['none', 'optional', 'catch']) },
  objectOf(membersOf(['a', 'b'], fc.oneof(leaf, flat)), WRAPS),
  objectOf(membersOf(['a', 'b'], leaf), ['none', 'optional'], ['json']),
  fc.record({ kind: fc.constant('list'), item: objectOf(membersOf(['a', 'b'], leaf), ['none'], ['plain']) }),
);

const variables = membersOf(['NO_PROXY', 'no_proxy', 'https_proxy', 'K8S_HOST'], leaf);
const settings = objectOf(fc.oneof(membersOf(['one', 'two'], member), variables), ['none'], ['plain', 'supplies']);

export const plans = fc.oneof(
  { weight: 6, arbitrary: settings },
  unionOf(['none']),
  fc.record({ kind: fc.constant('both'), left: settings, right: unionOf(['none']) }),
);

/** What a source may have for a plan. `undefined` is nothing. */
export function inputsFor(plan) {
  const orAbsent = (arbitrary) => fc.oneof({ weight: 4, arbitrary }, fc.constant(undefined));
  const inputsOf = (members) =>
    Object.fromEntries(Object.entries(members).map(([name, each]) => [name, orAbsent(inputsFor(each))]));
  switch (plan.kind) {
    case 'leaf': {
      const { taken, refused } = LEAVES[plan.type];
      const nulls = plan.wrap === 'nullable' ? [null] : [];
      return fc.constantFrom(...taken, ...taken, ...taken, ...refused, ...nulls);
    }
    case 'object': {
      const others = { loose: fc.constantFrom('kept', 7, { deep: true }), catchall: fc.constantFrom(7, 7, 'soon') };
      const extra = others[plan.form] && { extra: orAbsent(others[plan.form]) };
      return fc.record({ ...inputsOf(plan.members), ...extra });
    }
    case 'list':
      return fc.array(inputsFor(plan.item), { maxLength: 2 });
    case 'both':
      return fc.tuple(inputsFor(plan.left), inputsFor(plan.right)).map(([left, right]) => ({ ...left, ...right }));
    default:
      return fc.oneof(
        ...plan.cases.map((members, index) => {
          // Without its tag, the second case's `n` would be read as the first's.
          const untagged = plan.tags === 'firstDefault' && index > 0 ? [] : [undefined];
          const kind = plan.tags === 'none' ? untagged : [TAGS[index], TAGS[index], 'tape', ...untagged];
          return fc.record({ ...inputsOf(members), kind: fc.constantFrom(...kind) });
        }),
      );
  }
}

export const TAGS = ['disk', 's3'];
