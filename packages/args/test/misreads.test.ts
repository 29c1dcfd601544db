import { args } from '@cfgstack/args';
import { field } from '@cfgstack/core';
import fc from 'fast-check';
import { issuesOf, load, managerOf, printed, SEEDED, warningsOf } from 'test-support';
import { expect, test, vi } from 'vitest';

const optional = true;
const schema = {
  port: field.port({ optional, flag: ['port', 'p'] }),
  verbose: field.boolean({ optional, flag: ['verbose', 'v'] }),
  quiet: field.boolean({ optional, flag: 'q' }),
  name: field.string({ optional, flag: ['name', 'n'] }),
  dbHost: field.string({ optional }),
  host: field.list(field.string(), { optional }),
  data: field.json({ optional }),
  password: field.string({ optional, secret: true }),
  passwordTtl: field.duration({ optional }),
  tokens: field.record(field.string({ secret: true }), { optional }),
};
const given = (...argv) => args({ argv });

test.each([
  ['-vn=x', { verbose: true, name: 'x' }],
  ['-vqn=x=y', { verbose: true, quiet: true, name: 'x=y' }],
  ['-vn==x', { verbose: true, name: '=x' }],
  ['-vq=false', { verbose: true, quiet: false }],
  ['-vn=', { verbose: true }],
  ['-na=b', { name: 'a=b' }],
  ['-vna=b', { verbose: true, name: 'a=b' }],
])('the = of joined letters parts the last from its value: %s', (argument, config) => {
  expect(load(schema, given(argument))).toEqual(config);
});

test.each([
  [['--password canary'], /--password has other text in the same argument; write --password=VALUE/],
  [['--password canary=x'], /other text/],
  [['--password:canary'], /other text/],
  [['--passwordcanary'], /other text/],
  [['--pasword canary'], /--pasword… is not a known flag; did you mean --password\?/],
  [['--password', '-pcanary'], /needs a value/],
  [['--password', '-hcanary'], /needs a value/],
  [['--password', '-vcanary'], /needs a value/],
  [['--pasword', '--canary'], /did you mean --password/],
  [['-pasword=canary'], /integer/],
  [['--port=80 --password=canary'], /integer/],
  [['--port=80--password=canary'], /runs into --password/],
  [['--tokens.api canary'], /needs a value/],
  [['--verbose\r'], /carriage return/],
])('%j is one problem, and shows no secret', (argv, message) => {
  const issues = issuesOf(schema, given(...argv));
  expect(issues).toMatchObject([{ message: expect.stringMatching(message) }]);
  expect(printed(managerOf(given(...argv)).explain(schema))).not.toMatch(/anary|\\r/);
});

test.each(['--password-file', '--passwords', '--passwordTtl2', '-?'])(
  'a wrong guess at a name is shown whole: %s',
  (flag) => {
    expect(issuesOf(schema, given(flag))).toMatchObject([{ key: flag }]);
  },
);

test('the warning for a repeated flag does not name a key among secrets', () => {
  const warnings = warningsOf(schema, given('--tokens.canary=a', '--tokens.canary=b'));
  expect(warnings).toMatchObject([{ path: 'tokens.<key>', key: '--tokens.<key>' }]);
  expect(printed(warnings)).not.toContain('canary');
});

test.each(['a\nb', 'x,"a,b"'])('%j in a repeated flag is pointed out as it is alone', (text) => {
  const alone = warningsOf(schema, given('--host', text));
  expect(alone).toMatchObject([{ advisory: true }]);
  expect(warningsOf(schema, given('--host', text, '--host', 'c'))).toEqual(alone);
});

test('a flag after one that lacks its value is still read', () => {
  expect(issuesOf(schema, given('--name', '--port=x')).map(({ key }) => key)).toEqual(['--name', '--port']);
});

test('a secret is not shown when one character before it is lost, doubled or swapped', () => {
  const lines = ['--port 80 --password ', '--name=a --password=', '-v --tokens.api=', '--host a --password '];
  const damages = [
    (text, at) => text.slice(0, at) + text.slice(at + 1),
    (text, at) => text.slice(0, at + 1) + text.slice(at),
    (text, at) => text.slice(0, at) + text.slice(at + 1, at + 2) + text[at] + text.slice(at + 2),
  ];
  for (const line of lines) {
    for (const damaged of damages.flatMap((damage) => [...line].map((_, at) => damage(line, at)))) {
      const explanation = managerOf(given(...`${damaged}Zq7Xk9Wv`.split(' '))).explain(schema);
      expect(printed(explanation), damaged).not.toContain('Xk9W');
    }
  }
});

test.each([
  ['"plum"', /quotes/],
  ["'plum'", /quotes/],
  ['plum\r', /line end/],
  ['plum\n', /line end/],
  ['pl\u200bum', /invisible/],
  ['${DB_HOST}', /reference/],
  ['${DB_HOST:-db}:80', /reference/],
  ['$(DB_HOST)', /reference/],
  ['$CFGSTACK_SET/x', /reference/],
  ['plum--port=80', /runs into --port/],
])('%j loads as it is, with an advisory that verbatim silences', (name, message) => {
  vi.stubEnv('CFGSTACK_SET', '1');
  const flags = given(`--name=${name}`);
  expect(managerOf(flags).strict().load(schema).name).toBe(name);
  expect(warningsOf(schema, flags)).toMatchObject([
    { advisory: true, path: 'name', key: '--name', message: expect.stringMatching(message) },
  ]);
  expect(warningsOf({ name: field.string({ verbatim: true }) }, flags)).toEqual([]);
});

test('a doubt is raised for a repeated flag too, and explains a refusal', () => {
  expect(warningsOf(schema, given('--host', 'a', '--host', '$(B)'))).toMatchObject([{ advisory: true, path: 'host' }]);
  expect(issuesOf(schema, given('--port', '"80"'))[0].message).toMatch(/quotes/);
  expect(issuesOf(schema, given('--port', '$(PORT)'))[0].message).toMatch(/reference/);
});

test.each([
  ['--name', '$2b$10$N9qo8uLOickgx2ZMRZoMye'],
  ['--name', 'k9$TREE'],
  ['--name', '*/5 * * * *'],
  ['--name', '"Shop" <shop@example.com>'],
  ['--name', '"a" or "b"'],
  ['--name', '^(a|b)$'],
  ['--name=-Xmx1g -Dport=80 --port=80'],
  ['--name=--port=80'],
  ['--name', 'echo $PATH ${HOME}'],
  ['--name', '${level}:${message}'],
  ['--name', 'two\nlines\n'],
  ['--name', '> '],
  ['--name', '👩‍💻'],
  ['--data', '"text"'],
  ['--data', '{"a":1}\n'],
  ['--port', '80\n'],
  ['–', '—and'],
])('ordinary arguments get no advisory: %j %j', (...argv) => {
  expect(warningsOf(schema, given(...argv))).toEqual([]);
});

test.each([
  ['–port', '--port'],
  ['—db-host=a', '--db-host'],
  ['–-verbose', '--verbose'],
  ['–v', '-v'],
])('%s, with a typographic dash, is pointed out', (argument, key) => {
  expect(warningsOf(schema, given(argument))).toMatchObject([{ advisory: true, key }]);
});

test("under allowUnknown only a flag that all but spells a field's is pointed out", () => {
  const warned = (...argv) => warningsOf(schema, args({ argv, allowUnknown: true }));
  for (const flag of ['--db_host=a', '--DB-HOST', '-db-host', '--db-host a']) {
    expect(warned(flag)).toMatchObject([{ advisory: true, message: expect.stringContaining('--db-host') }]);
  }
  expect(warned('--ports', '--sort', '--ci', '-V', '--runInBand', '--password-stdin')).toEqual([]);
});

test('an option that args does not have is an advisory', () => {
  expect(warningsOf(schema, args({ argv: [], alowUnknown: true }))).toMatchObject([
    { advisory: true, provider: 'args', message: expect.stringContaining('allowUnknown') },
  ]);
});

test('any text after joined letters and = is the value', () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), (text) => void expect(load(schema, given(`-vn=${text}`)).name).toBe(text)),
    SEEDED,
  );
});
