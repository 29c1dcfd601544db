import { args } from '@cfgstack/args';
import { field, object, SchemaError } from '@cfgstack/core';
import fc from 'fast-check';
import { issuesOf, load, managerOf, printed, SEEDED, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const optional = true;
const schema = {
  port: field.port({ optional, flag: ['port', 'p'] }),
  verbose: field.boolean({ optional, flag: ['verbose', 'v'] }),
  noCache: field.boolean({ optional }),
  name: field.string({ optional }),
  delay: field.number({ optional }),
  db: { maxConns: field.int({ optional }) },
  host: field.list(field.string(), { optional }),
  label: field.record(field.string(), { optional }),
  server: field.list({ host: field.string(), tls: field.boolean({ optional }) }, { optional }),
  data: field.json({ optional }),
};
const flags = (line, options) => args({ argv: line.split(' '), ...options });

test.each([
  ['--port 1', { port: 1 }],
  ['--port=1', { port: 1 }],
  ['-p 1', { port: 1 }],
  ['-p1', { port: 1 }],
  ['-p=1', { port: 1 }],
  ['-vp 1', { port: 1, verbose: true }],
  ['--verbose input.txt', { verbose: true }],
  ['--no-verbose', { verbose: false }],
  ['--verbose=off', { verbose: false }],
  ['--no-cache', { noCache: true }],
  ['--delay -1.5 -7', { delay: -1.5 }],
  ['--delay -.5', { delay: -0.5 }],
  ['--name - -', { name: '-' }],
  ['--name=--a=b', { name: '--a=b' }],
  ['--verbose -- --port 1 --help', { verbose: true }],
  ['--db-max-conns 1', { db: { maxConns: 1 } }],
  ['--db.maxConns 1', { db: { maxConns: 1 } }],
  ['--db.max-conns=1', { db: { maxConns: 1 } }],
  ['--host a,b --host c --host ["d,e"]', { host: ['a', 'b', 'c', 'd,e'] }],
  ['--host.1 x --host a,b', { host: ['a', 'x'] }],
  ['--label a=1 --label b:2,a=3 --label.App.io=4', { label: { a: '3', b: '2', 'App.io': '4' } }],
  [
    '--server {"host":"a"} --server {"host":"b"} --no-server.1.tls',
    { server: [{ host: 'a' }, { host: 'b', tls: false }] },
  ],
  ['--data {"a":1}', { data: { a: 1 } }],
])('%s', (line, config) => expect(load(schema, flags(line))).toEqual({ db: {}, ...config }));

test.each([
  ['--prot=hunter2', 'unknown', /did you mean --port\?/],
  ['--verb', 'unknown', /--verb is not a known flag/],
  ['-port 1', 'unknown', /did you mean --port\?/],
  ['-xhunter2', 'unknown', /^-x is not/],
  ['--no-port', 'unknown', /--no-port/],
  ['--server.0.hots=a', 'unknown', /hots/],
  ['--verbose false', 'invalid', /write --verbose=false/],
  ['-v 0', 'invalid', /write -v=0/],
  ['--no-verbose=true', 'invalid', /takes no value/],
  ['--name', 'invalid', /needs a value/],
  ['--name --verbose', 'invalid', /needs a value/],
  ['--name --hunter2', 'invalid', /needs a value/],
  ['--name -- x', 'invalid', /needs a value/],
  ['--host a --host [b]', 'invalid', /not valid JSON/],
  ['--host.1 a', 'invalid', /gap/],
])('%s is refused', (line, code, message) => {
  const issues = issuesOf(schema, flags(line));
  expect(issues).toMatchObject([{ code, provider: 'args', message: expect.stringMatching(message) }]);
  expect(printed(issues)).not.toContain('hunter2');
});

test('a mistake in the flags hides no other problem, and values have their flag as their address', () => {
  const issues = issuesOf({ ...schema, needed: field.int() }, flags('--nope -p x --server.0.tls'));
  expect(issues.map(({ path, key }) => [path, key])).toEqual([
    ['', '--nope'],
    ['port', '-p'],
    ['server.0.host', undefined],
    ['needed', undefined],
  ]);
  expect(issues[2].message).toBe('is missing; set --server.0.host');
});

test('allowUnknown leaves other flags alone', () =>
  expect(load(schema, flags('--other x -xp9 --port 1', { allowUnknown: true })).port).toBe(1));

test('of a repeated flag the last wins, with a warning', () => {
  expect(load(schema, flags('--name a --name b')).name).toBe('b');
  expect(warningsOf(schema, flags('--name a --name b'))).toMatchObject([{ code: 'ambiguous', path: 'name' }]);
  expect(warningsOf(schema, flags('-v -v'))).toEqual([]);
});

test('an empty flag gives way, with a warning if it is to a default', () => {
  expect(load(schema, flags('--name='), object({ name: 'file' })).name).toBe('file');
  expect(warningsOf({ name: field.string({ default: 'd' }) }, flags('--name='))[0].message).toMatch(/allowEmpty/);
});

test('two fields with one flag are a SchemaError', () =>
  expect(() => load({ a: field.int({ flag: 'bb' }), bb: field.int() }, args({ argv: [] }))).toThrow(SchemaError));

test('any text after = is the value, and any arguments give a report', () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), (text) => {
      expect(load(schema, args({ argv: [`--name=${text}`] })).name).toBe(text);
    }),
    SEEDED,
  );
  const argument = fc
    .array(fc.constantFrom('-', '--', '=', '.', '0', 'p', 'v', 'no-', 'host', 'label', 'server', '__proto__', '{'))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(fc.array(argument), (argv) => {
      expect(
        managerOf(args({ argv }))
          .explain(schema)
          .issues.map(({ code }) => code),
      ).not.toContain('source');
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test("another provider's flag is not lost in a group of letters", () => {
  const file = { name: 'file', ownFlags: [{ flag: '-c', description: '' }], read: () => [] };
  expect(load(schema, flags('-v -c a.yaml'), file).verbose).toBe(true);
  expect(issuesOf(schema, flags('-vc a.yaml'), file)[0].message).toMatch(/write it apart/);
});
