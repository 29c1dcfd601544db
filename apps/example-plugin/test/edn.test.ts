import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigError, createManager, field } from '@cfgstack/core';
import { configFile } from '@cfgstack/file';
import { testValueProvider } from '@cfgstack/testing';
import { toEDNStringFromSimpleObject as toEdn } from 'edn-data';
import fc from 'fast-check';
import { PATIENCE, SEEDED, scratch } from 'test-support';
import { expect, test } from 'vitest';
import { edn } from '../src/index.js';

const managerFor = (text, options) => createManager().strict().addValueProviders(edn({ text }, options));
const read = (text, a = field.json()) => managerFor(`{:a ${text}}`).load({ a }).a;

test('passes the kit', async () => {
  const write = ({ tree, directory }, end = '') => {
    const file = join(directory, 'config.edn');
    writeFileSync(file, toEdn(tree).replaceAll(' :', '\n :') + end);
    return file;
  };
  const { skipped } = await testValueProvider({
    create: (sample) => edn(write(sample)),
    update: write,
    broken: (sample) => edn(write(sample, '}')),
    timeout: PATIENCE,
  });
  expect(skipped).toEqual([]);
});

test.each([
  ['[1 -2.5 +3 1e05 true nil]', [1, -2.5, 3, 100_000, true, null]],
  ['(:info db/host "x;y" \\a \\newline)', ['info', 'db/host', 'x;y', 'a', '\n']],
  ['#{1 2}', [1, 2]],
  ['[1;comment ] "\n2]', [1, 2]],
  ['[1,2 #_3 #_ #_ 4 [5 #_6] #_{:a 1} 7]', [1, 2, 7]],
  ['"a\\tb\\u00e9\\\\n\nc"', 'a\tbé\\n\nc'],
  ['[#inst "2024-02-30" #uuid "0-1"]', ['2024-02-30', '0-1']],
  ['[9007199254740993 5N 0.10000000000000000001M]', [9007199254740993n, 5, '0.10000000000000000001']],
  ['{1.10 :a "b c" :d true :e}', { '1.10': 'a', 'b c': 'd', true: 'e' }],
])('reads %j', (text, expected) => expect(read(text)).toEqual(expected));

test('numbers reach their fields exactly', () => {
  expect(read('1.10', field.string())).toBe('1.10');
  expect(read('9007199254740993', field.bigint())).toBe(9007199254740993n);
  expect(read('12N', field.int())).toBe(12);
  expect(() => read('9007199254740993', field.int())).toThrow(ConfigError);
});

test.each([
  ['{:a 1\n :b {:c "hunter2"}', 1, '{ is not closed; add }'],
  ['{:a 1}\n}', 2, '} closes nothing; remove it'],
  ['{:a\n [1 2}}', 2, '} closes nothing; write ]'],
  ['{:a 1}\n{:a 2}', 2, 'second value'],
  ['{:a\n {:b 1 :hunter2}}', 2, 'key without a value'],
  ['{:a 1\n #_}', 2, '#_ has no value'],
  ['{:a 1\n :a 2}', 2, 'duplicate key'],
  ['{:a 1\n "a" 2}', 2, 'duplicate key'],
  ['{:a #{[1]\n [1]}}', 2, 'same item twice'],
  ['{[1] 2}', 1, 'use a keyword'],
  ['{:a\n "hunter2}', 2, 'string is not closed'],
  ['{:a\n "C:\\hunter2"}', 2, 'double it'],
  ['{:a 010}', 1, 'double quotes'],
  ['{:a 1/2}', 1, 'double quotes'],
  ['{:a ^:hunter2 b}', 1, 'double quotes'],
  ['{:a 1e999}', 1, 'too large'],
  ['{:a #env HUNTER2}', 1, 'only the tags'],
  ['{:a #:db{:b 1}}', 1, 'only the tags'],
  ['{:a #inst 5}', 1, 'needs a string'],
  [`{:a ${'['.repeat(50_000)}`, 1, 'limit of 100 levels'],
])('refuses bad input with its line and a fix, and quotes none of it: %#', (text, line, fix) => {
  const { issues } = managerFor(text).explain({ a: field.json({ optional: true }) });
  expect(issues).toMatchObject([{ code: 'source', provider: 'edn', line, message: expect.stringContaining(fix) }]);
  expect(JSON.stringify(issues)).not.toMatch(/hunter/i);
});

test.each(['', '; nothing yet', 'nil', '#_{:a 1}'])('%j sets nothing', (text) => {
  expect(managerFor(text).load({ a: field.int({ optional: true }) })).toEqual({ a: undefined });
});

test('gets sections, expansion, other spellings and lines from the file kit and core', () => {
  const file = scratch().write('app.edn', '{:api\r\n {:max-conns "${MAX:-5}"\r\n  :hosts [:a\r\n :b]}}');
  const provider = configFile(file, { formats: [edn], section: 'api', expand: { values: {} } });
  const { fields } = createManager()
    .addValueProviders(provider)
    .explain({ maxConns: field.int(), hosts: field.list(field.string()) });
  expect(fields[0]).toMatchObject({ value: '5', key: 'api.max-conns', file, line: 2 });
  expect(fields.at(-1)).toMatchObject({ path: 'hosts.1', value: 'b', line: 4 });
});

test('points out an option that it does not have', () => {
  const { warnings } = managerFor('{}', { optinal: true }).explain({});
  expect(warnings).toMatchObject([{ advisory: true, message: expect.stringContaining('did you mean optional?') }]);
});

const documents = fc
  .letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.string({ unit: fc.constantFrom(...'a "\\;#{}[]()\né') }),
      fc.maxSafeInteger(),
      fc.boolean(),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.stringMatching(/^[a-z]{1,3}$/), tie('value'), { maxKeys: 3, noNullPrototype: true }),
    ),
  }))
  .value.map((value) => [value]);

test('reads back any data', () => {
  fc.assert(
    fc.property(documents, (data) => void expect(read(toEdn(data))).toEqual(data)),
    SEEDED,
  );
});

test('refuses a file that is cut short anywhere', () => {
  const property = fc.property(documents, fc.nat(), (a, cut) => {
    const text = toEdn({ a });
    const { issues } = managerFor(text.slice(0, 1 + (cut % (text.length - 1)))).explain({ a: field.json() });
    expect(issues).toMatchObject([{ code: 'source', line: expect.any(Number) }]);
  });
  fc.assert(property, SEEDED);
});
