import { join } from 'node:path';
import { args } from '@cfgstack/args';
import { field, group, SchemaError } from '@cfgstack/core';
import { envDist } from '@cfgstack/env-dist';
import { issuesOf, load, managerOf, scratch, warningsOf } from 'test-support';
import { expect, test } from 'vitest';
import { f, read, refusal } from './reading.js';

test('typed defaults and examples reach docs as text that the field reads', () => {
  const schema = {
    at: f.date({ layout: 'DD.MM.YYYY', default: new Date('2024-02-01') }),
    match: f.regexp({ example: /ab/i }),
    salt: f.bytes({ encoding: 'hex', default: Uint8Array.of(1, 255) }),
    size: f.byteSize({ default: 1_048_576 }),
    peer: f.hostPort({ default: { host: 'db', port: 1 } }),
  };
  const text = managerOf().generateDocumentation(schema, envDist());
  expect(text.replace(/['"]/g, '').match(/^\w+=.*/gm)).toEqual([
    'AT=01.02.2024',
    'MATCH=(?i)ab',
    'SALT=01ff',
    'SIZE=1MiB',
    'PEER=db:1',
  ]);
});

test.each([
  ['date', { default: new Date(Number.NaN) }],
  ['date', { layout: 'YYYY-MM-DD', default: new Date('2024-01-01T10:00:00Z') }],
  ['date', { layout: 'yyyy-MM-dd' }],
  ['date', { layout: '2006-01-02' }],
  ['date', { layout: 'YYYY-MM-DD HH:MM' }],
  ['date', { min: 'soon' }],
  ['byteSize', { default: -1 }],
  ['byteSize', { default: 1.5 }],
  ['byteSize', { max: '10M' }],
  ['byteSize', { base: 2 }],
  ['fileMode', { default: 0o10000 }],
  ['fileMode', { default: 1.5 }],
  ['hostPort', { default: { port: 1 } }],
  ['bytes', { default: Uint8Array.of(255) }],
  ['bytes', { encoding: 'base32' }],
  ['regexp', { flags: 'x' }],
  ['ip', { version: 5 }],
  ['hostPort', { defaultPort: 70_000 }],
  ['hostPort', { default: { host: 'db', port: -1 } }],
  ['uuid', { default: 5 }],
  ['uuid', { min: 'a' }],
  ['uuid', { layout: 'a' }],
])('%s with %j is a mistake in the schema', (type, options) => {
  expect(() => load({ x: f[type](options) })).toThrow(SchemaError);
});

test('a function as a default is pointed to the defaults of its group', () => {
  expect(() => f.byteSize({ default: () => 1 })).toThrow(/function; move it to the defaults option/);
});

test('the types work as items', () => {
  expect(read(field.list(f.hostPort({ defaultPort: 1 })), 'a, [::1]:2')).toEqual([
    { host: 'a', port: 1 },
    { host: '::1', port: 2 },
  ]);
});

test('existingFile and existingDir look at the disk', () => {
  const { dir, write } = scratch();
  const file = write('a.pem', '');
  expect([read(f.existingFile(), ` ${file} `), read(f.existingDir(), dir)]).toEqual([file, dir]);
  expect(refusal(f.existingFile(), dir)).toMatch(/^is a directory/);
  expect(refusal(f.existingDir(), file)).toMatch(/^is not a directory/);
  expect(refusal(f.existingFile(), join(file, 'below'))).toMatch(/^does not exist/);
  expect(refusal(f.existingDir(), '~/absent')).toMatch(/shell/);
});

test("a default path must exist only when it is used, and the user's validate comes second", () => {
  const { dir, write } = scratch();
  const validate = (path) => (path.endsWith('.pem') ? undefined : 'is no certificate');
  const x = f.existingFile({ default: join(dir, 'absent'), validate });
  expect(read(x, write('a.pem', ''))).toBe(join(dir, 'a.pem'));
  expect(refusal(x, '')).toMatch(/^does not exist/);
  expect(refusal(x, write('a.txt', ''))).toBe('is no certificate');
});

test.each(['existingFile', 'existingDir', 'pem'])('%s may be null', (type) => {
  expect(read(f[type]({ nullable: true, verbatim: true, public: true }), 'null')).toBeNull();
  expect(load({ x: f[type]({ nullable: true, default: null }) }).x).toBeNull();
});

test('verbatim silences an advisory', () => {
  const flags = args({ argv: ['--x', '"a"'] });
  expect(warningsOf({ x: f.regexp() }, flags)).toMatchObject([{ advisory: true }]);
  expect(warningsOf({ x: f.regexp({ verbatim: true }) }, flags)).toEqual([]);
});

test('a computed default is checked and shown as text', () => {
  const schemaOf = (share) =>
    group(
      { total: f.byteSize({ default: '1MiB' }), part: f.byteSize() },
      { defaults: { part: (c) => c.total / share } },
    );
  expect(load(schemaOf(4)).part).toBe(262_144);
  expect(managerOf().explain(schemaOf(4)).fields[1].value).toBe('256KiB');
  expect(issuesOf(schemaOf(3))).toMatchObject([{ path: 'part', message: expect.stringContaining('fraction') }]);
});

test('null is no default for a field that is not nullable', () => {
  expect(() => load({ x: f.date({ default: null }) })).toThrow(SchemaError);
});
