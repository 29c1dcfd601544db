import {
  advisoryForRawText,
  declarationsOf,
  field,
  foldKey,
  group,
  groupsIn,
  levelsBelow,
  membersOf,
  object,
  variablesOf,
  variant,
} from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { load, managerOf } from 'test-support';
import { expect, test } from 'vitest';

const schema = { store: variant('kind', { s3: { size: field.int() }, disk: { size: field.string() } }) };

function contextOf(given) {
  const seen = [];
  const read = (context) => {
    seen.push(context);
    return [];
  };
  managerOf({ name: 'spy', read }).explain(given);
  return seen[0];
}

test.each(['max_conns', 'MAX-CONNS', 'maxconns', 'max.conns', 'max conns', 'maxConn'])(
  '%s folds as maxConns does just if it sets that field',
  (key) => {
    const { maxConns } = load({ maxConns: field.int({ default: 1 }) }, object({ [key]: 2 }));
    expect(foldKey(key) === foldKey('maxConns')).toBe(maxConns === 2);
  },
);

test("membersOf has a variant's tag and each case's members, and a field has none", () => {
  const members = membersOf(contextOf(schema).fields[0]);
  expect(members.map(({ path, type }) => `${path} ${type}`)).toEqual([
    'store.kind enum',
    'store.size int',
    'store.size string',
  ]);
  expect(membersOf(members[0])).toEqual([]);
});

test("declarationsOf has each case's declaration of a name", () => {
  const [kind, size] = contextOf(schema).doc().groups[1].fields;
  expect(declarationsOf(kind)).toEqual([kind]);
  expect(declarationsOf(size).map(({ type, alternatives }) => [type, alternatives])).toEqual([
    ['int', undefined],
    ['string', undefined],
  ]);
});

test('advisoryForRawText depends on the field, and ordinary text has none', () => {
  const [text, trimmed] = contextOf({ a: field.string(), b: field.string({ trim: true }) }).fields;
  expect(advisoryForRawText('plum')).toBeUndefined();
  expect(advisoryForRawText('plum\n')(text)).toEqual({
    code: 'ambiguous',
    message: expect.stringContaining('line end'),
  });
  expect(advisoryForRawText('plum\n')(trimmed)).toBeUndefined();
});

test('its options say what counts as a reference', () => {
  expect(advisoryForRawText('$HOST/a')).toBeUndefined();
  expect(advisoryForRawText('$HOST/a', { isSet: (name) => name === 'HOST' })).toBeDefined();
  expect(advisoryForRawText('echo ${HOST}')).toBeDefined();
  expect(advisoryForRawText('echo ${HOST}', { allowsReferences: true })).toBeUndefined();
});

test.each([{}, { prefix: 'APP' }, { prefix: 'APP_', nesting: '__' }])(
  'under %j, groupsIn names the variables that set each group as a whole',
  (spelling) => {
    const inner = () => ({ size: field.int({ default: 0 }) });
    const given = {
      mailServer: { pool: inner() },
      db: group(inner(), { prefix: 'PG' }),
      hosts: field.list(inner()),
    };
    const names = groupsIn(contextOf(given).fields).map((each) => [each.path, variablesOf(each, spelling)[0]]);
    const values = Object.fromEntries(names.slice(1).map(([, name]) => [name.replace('<N>', '0'), '{"size":1}']));

    expect(names.map(([path]) => path)).toEqual(['mailServer', 'mailServer.pool', 'db', 'hosts.<n>']);
    expect(load(given, env({ ...spelling, values }))).toEqual({
      mailServer: { pool: { size: 1 } },
      db: { size: 1 },
      hosts: [{ size: 1 }],
    });
  },
);

test.each([
  ['HOSTS__0__OPTIONS', '__', []],
  ['hosts__12__options__auth__pass', '__', ['auth', 'pass']],
  ['HOSTS__X__OPTIONS', '__', undefined],
  ['HOSTS__0__OPTIONS_X', '__', undefined],
  ['HOSTS_0_OPTIONS', undefined, []],
  ['HOSTS_0_OPTIONS_PASS', undefined, undefined],
])('%s under the nesting %s continues an open group by %j', (variable, nesting, expected) => {
  const { fields } = contextOf({ hosts: field.list({ options: group({}, { open: true }) }) });
  expect(levelsBelow(groupsIn(fields).at(-1), variable, { nesting })).toEqual(expected);
});
