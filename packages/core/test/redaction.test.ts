import { inspect } from 'node:util';
import { annotate, field, group, object, Secret } from '@cfgstack/core';
import { envDist } from '@cfgstack/env-dist';
import fc from 'fast-check';
import { issuesOf, load, managerOf, printed, refused, SEEDED, vars } from 'test-support';
import { expect, test } from 'vitest';
import { z } from 'zod';

/** The report, the error or result, and the warnings of a load. */
function outputs(schema, ...providers) {
  const seen = [];
  const manager = managerOf(...providers).onWarning((warning) => seen.push(warning));
  const report = manager.explain(schema);
  if (!report.ok) seen.push(refused(() => manager.load(schema)));
  return printed([report, seen]);
}

const quoting = (quote) => (value) => {
  throw new Error(`cannot take ${quote(value)}`);
};

test('a Secret shows its value only through reveal', () => {
  const { token } = load({ token: field.string({ secret: true }) }, vars({ TOKEN: 'hunter2' }));
  expect(token).toBeInstanceOf(Secret);
  expect(token.reveal()).toBe('hunter2');
  expect([`${token}`, JSON.stringify(token), inspect(token)]).toEqual(['[redacted]', '"[redacted]"', '[redacted]']);
  expect(inspect([token, { ...token }], { customInspect: false, showHidden: true, getters: true })).not.toContain(
    'hunter2',
  );
});

test('a secret never shows in any output', () => {
  const quotes = [String, JSON.stringify, (text) => `${text}`.toUpperCase(), (text) => `${`${text}`.slice(0, 9)}...`];
  const secret = true;
  const definitions = [
    ...['int', 'number', 'duration', 'url', 'boolean', 'json', 'string'].map((type) => field[type]({ secret })),
    field.string({ secret, maxLength: 1 }),
    field.list(field.int(), { secret }),
    field.list(field.int({ secret })),
    field.record(field.int(), { secret }),
    field.list({ password: field.int({ secret }) }),
    field.schema(
      z.string().refine(() => false, { error: ({ input }) => `got ${input}` }),
      { secret },
    ),
    field.custom('json', { secret, parse: JSON.parse }),
    ...quotes.flatMap((quote) => [
      field.custom('token', { secret, parse: quoting(quote) }),
      field.string({ secret, validate: quoting(quote) }),
      field.string({ secret, transform: quoting(quote) }),
      field.list(field.string(), { secret, validate: quoting(quote) }),
    ]),
  ];
  const core = fc.stringMatching(/^[qzxjk]{8,12}$/);
  const noise = fc.string({ unit: fc.constantFrom(...' ,:="\\\n{[@#é1'), maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...definitions), core, noise, noise, (x, word, before, after) => {
      const text = before + word + after;
      const shown = outputs({ x }, vars({ X: text }), object({ x: text }), vars({ X: `${text}2` }));
      expect(shown.toLowerCase()).not.toContain(word.slice(0, 5));
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test('what a message says beside the secret is kept', () => {
  const schema = { key: field.string({ secret: true, validate: (key) => `${key} is too weak` }) };
  expect(issuesOf(schema, vars({ KEY: 'hunter2' }))[0].message).toMatch(/\[redacted\] is too weak$/);
});

test('a fix is not spelt out from a secret', () => {
  expect(outputs({ pin: field.int({ secret: true }) }, vars({ PIN: '073' }))).not.toMatch(/\b73\b|0o73/);
});

test("a group's rule cannot quote a secret inside it", () => {
  const schema = {
    db: group({ password: field.string({ secret: true }) }, { validate: (db) => `no ${db.password.reveal()}` }),
  };
  expect(outputs(schema, vars({ DB_PASSWORD: 'hunter2' }))).not.toContain('hunter2');
});

test('a secret group is one Secret, and hides all that is in it', () => {
  const schema = { db: group({ user: field.string({ default: 'hunter2' }) }, { secret: true }) };
  expect(load(schema).db.reveal()).toEqual({ user: 'hunter2' });
  expect(outputs(schema) + managerOf().generateDocumentation(schema, { generate: JSON.stringify })).not.toContain(
    'hunter2',
  );
});

test('a secret member of a list hides the whole text but not its neighbours', () => {
  const schema = { users: field.list({ name: field.string(), password: field.string({ secret: true }) }) };
  const { fields } = managerOf(vars({ USERS: '[{"name":"ops","password":"hunter2"}]' })).explain(schema);
  expect(fields.map(({ value }) => value)).toEqual(['[redacted]', 'ops', '[redacted]']);
});

test('a source can mark itself or one value, however deep, as secret', () => {
  const hidden = annotate('hunter2', { secret: true });
  const schema = {
    a: field.int(),
    j: field.json(),
    r: field.record(field.string()),
    s: field.schema(z.object({ k: z.string().refine(() => false, 'hunter2 is bad') })),
  };
  const tree = object({ a: hidden, j: { deep: [hidden] }, r: { k: hidden, open: 'visible' }, s: { k: hidden } });
  const shown = outputs(schema, tree, { name: 'vault', read: () => ({ tree: { a: 'hunter2' }, secret: true }) });
  expect(shown).not.toContain('hunter2');
  expect(shown).toContain('visible');
});

test.each([
  'postgres://app:hunter2@db/shop',
  'postgres://app:p@ss/hunter2#1@db/shop',
  'redis://:hunter2@cache',
  'app:hunter2@db:5432',
  'app-user.x:hunter2@tcp(db:3306)/shop',
  'postgres://app:77777/hunter2@db/shop',
  'postgres://app:7,hunter2@db/shop',
  'postgres://db/shop?sslpassword=hunter2',
  'amqp://a:one,hunter2@h1,amqp://b:hunter2@h2',
  'jdbc:postgresql://db/shop?user=app&password=hunter2',
])('the password in %s is hidden though the field is no secret', (url) => {
  const definitions = [
    field.url({ protocols: ['https'] }),
    field.string(),
    field.int(),
    field.list(field.int()),
    field.record(field.int()),
    field.string({ validate: (text) => `cannot reach "${text}"` }),
    field.string({ validate: () => 'hunter2 is weak' }),
    group({}),
  ];
  for (const x of definitions) expect(outputs({ x }, vars({ X: url }), object({ x: url }))).not.toContain('hunter2');
  expect(outputs({ x: field.json() }, object({ x: { url } }))).not.toContain('hunter2');
  if (url.includes('//'))
    expect(outputs({ x: field.record(field.int()) }, object({ x: { [url]: 'y' } }))).not.toContain('hunter2');
  expect(outputs({}, { name: 'p', read: () => quoting(String)(url) })).not.toContain('hunter2');
  expect(managerOf().generateDocumentation({ x: field.string({ default: url }) }, envDist())).not.toContain('hunter2');
});

test.each([
  'https://registry.test:4873/@scope/name',
  'ops@a.test',
  'https://user@a.test',
  'Ask: ops@a.test',
  'Use host:port, or ask ops@a.test',
  'mailto:ops@a.test',
])('%s has no password', (text) =>
  expect(managerOf(vars({ X: text })).explain({ x: field.string() }).fields[0].value).toBe(text),
);

test('only the start of the first line of a bad value is shown', () => {
  const [first, second] = issuesOf(
    { a: field.int(), b: field.int() },
    vars({ A: 'x\nTOKEN=hunter2', B: 'y'.repeat(9999) }),
  );
  expect(first.message).toMatch(/^"x…"/);
  expect(second.message.length).toBeLessThan(200);
});

test("keys cut from a secret's text are hidden, whichever layer wins", () => {
  const vault = { name: 'vault', read: () => ({ tree: { r: 'hunter2:x' }, secret: true }) };
  expect(outputs({ r: field.record(field.int()) }, vars({ R: 'a:1' }), vault)).not.toContain('hunter2');
});
