import { advisoryForRawText, declarationsOf, field, foldKey, membersOf, object, variant } from '@cfgstack/core';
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
