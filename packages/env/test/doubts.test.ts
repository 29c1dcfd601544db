import { field } from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { issuesOf, load, managerOf, vars, warningsOf } from 'test-support';
import { expect, test, vi } from 'vitest';

const text = { x: field.string() };

test.each([
  ['"plum"', /quotes/],
  ["'plum'", /quotes/],
  ['“plum”', /quotes/],
  ['plum\r', /carriage return.*trim/],
  ['plum\n', /line end.*trim/],
  [' plum', /spaces.*trim/],
  ['plum # the fruit', /comment/],
  ['pl\u200bum', /U\+200B/],
  ['a plum\u200b', /U\+200B/],
  ['\ufeffplum', /U\+FEFF/],
  ['${UNSET}/x', /reference/],
  ['$(UNSET)', /reference/],
  ['$B/x', /reference/],
  ['%BB%\\x', /reference/],
])('%j loads as it is, with an advisory', (X, cause) => {
  const provider = vars({ X, B: '1', BB: '1' });
  expect(managerOf(provider).strict().load(text).x).toBe(X);
  expect(warningsOf(text, provider)).toMatchObject([
    { advisory: true, key: 'X', message: expect.stringMatching(cause) },
  ]);
  expect(warningsOf({ x: field.string({ verbatim: true }) }, provider)).toEqual([]);
});

test.each([
  ['"4242"', /quotes/],
  ['4242 #http', /comment/],
  ['4242\u200b', /U\+200B/],
  ['tcp://10.0.0.1:4242', /enableServiceLinks/],
  ['${UNSET:-4242}', /reference/],
])("a typed field's error names what is wrong with %j, for a secret too", (X, cause) => {
  const [{ message }] = issuesOf({ x: field.port({ secret: true }) }, vars({ X }));
  expect(message).toMatch(cause);
  expect(message).not.toContain('4242');
});

test('a service link is text like any other, unless its name is that of one', () => {
  const schema = { dockerHost: field.string(), redisPort: field.string() };
  const link = 'tcp://10.0.0.1:2375';
  expect(warningsOf(schema, vars({ DOCKER_HOST: link, REDIS_PORT: link }))).toMatchObject([{ key: 'REDIS_PORT' }]);
});

test('a field that ignores it has no doubt', () => {
  const schema = { a: field.int(), b: field.string({ trim: true }), c: field.json(), d: field.json() };
  expect(warningsOf(schema, vars({ A: '1\r', B: ' b\n', C: '"c"', D: '{"a": "b # c"}\n' }))).toEqual([]);
});

test.each([
  '$2b$10$N9qo8uLOickgx2ZMRZoMye',
  '$argon2id$v=19$m=65536,t=3,p=4$c2FsdA$aGFzaA',
  'k9$HOME!x',
  '0 0 * * 5#3',
  '"Shop" <shop@a.test>',
  '"a" or "b"',
  '{"a": "b"}',
  '^\\d+(\\.\\d+)?$',
  '-Xmx1g -Dname="a b"',
  'Dear all,\n  # The shop is shut.\n',
  'join #general, or use #fff',
  '${level} $remote_addr %d{HH:mm} 100%',
  'a%20b%2Fc',
  "'self'",
  ', ',
  '\t',
  '\x1f',
  '\x1b[31m',
  '👩‍💻 می‌خواهم',
  'Total\u00a0: 5 each',
  'Prix\u00a0: 5 €',
  'C:\\new\\table',
  'the value is undefined here',
  '{{ .Name }}',
])('%j is ordinary', (X) => {
  const provider = vars({ X, HOME: '/home/a' });
  expect(warningsOf(text, provider)).toEqual([]);
  expect(load(text, provider).x).toBe(X);
});

test('the real environment is checked too', () => {
  vi.stubEnv('CFGSTACK_TEST_A', '"a"');
  vi.stubEnv('cfgstack_test_b', 'b');
  const schema = { cfgstackTest: { a: field.string(), b: field.string({ default: 'x' }) } };
  expect(warningsOf(schema, env()).map(({ key }) => key)).toEqual(['CFGSTACK_TEST_A', 'cfgstack_test_b']);
});

test('an option that env does not have is an advisory', () =>
  expect(warningsOf({}, env({ prefx: 'A' }))).toMatchObject([
    { advisory: true, message: expect.stringMatching(/prefix\?/) },
  ]));
