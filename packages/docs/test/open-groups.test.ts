import { field, group } from '@cfgstack/core';
import { docJson, explainTable, html, markdown, text } from '@cfgstack/docs';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { envDist } from '@cfgstack/env-dist';
import { yaml } from '@cfgstack/yaml';
import { load, managerOf, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const open = () => group({}, { open: true });
const schema = {
  mail: open(),
  caches: field.record(group({ tls: open() }, { open: true }), { optional: true }),
  auth: {
    servers: field.list(field.string(), { optional: true }),
    ldap: field.record({ port: field.port() }, { keysFrom: 'servers' }),
  },
  keep: field.duration({ month: '30d', year: '365d', default: '1 month' }),
};
const generate = (generator) => managerOf(vars({})).generateDocumentation(schema, generator);

test.each(Object.entries({ text: text(), Markdown: markdown(), HTML: html() }))('%s tells of each', (_, generator) => {
  const words = generate(generator)
    .replace(/<\/?\w+( [^>]*)?>|`/g, ' ')
    .replace(/\s+/g, ' ');
  expect(words).toContain('This group also takes keys that are not listed here. MAIL can set them, as a JSON object.');
  expect(words).toMatch(/Each item, takes other keys too.*\.tls.*Takes other keys too/);
  expect(words).toMatch(/Its keys are the items of:? auth\.servers/);
  expect(words).toMatch(/A month is:? 30d.*A year is:? 365d/);
  expect(words).not.toContain('default hidden');
});

test('the stored doc tree gives the same documents', () => {
  const stored = JSON.parse(generate(docJson()));
  for (const generator of [text(), envDist()]) expect(generator.generate(stored)).toBe(generate(generator));
});

test('.env.dist tells of each, and a copy of it loads', () => {
  const dist = generate(envDist());
  expect(dist).toContain("# Other keys of this group go in a JSON object:\n# MAIL='{}'");
  expect(dist).toContain("# CACHES_<KEY>='{}'");
  expect(dist).toContain("# CACHES_<KEY>_TLS='{}'");
  expect(dist).toContain('# Its keys are the items of AUTH_SERVERS\nAUTH_LDAP=');
  expect(dist).toContain('# A month is 30d\n# A year is 365d\n');
  const copy = dotenv({ text: dist.replace("# MAIL='{}'", `MAIL='{"port":25}'`) });
  expect([load(schema, copy), warningsOf(schema, copy)]).toEqual([{ ...load(schema), mail: { port: 25 } }, []]);
});

test("explain's table has a row for each undeclared and chosen key", () => {
  const values = {
    MAIL: '{"port":1}',
    MAIL__PASS: 'swordfish',
    AUTH__SERVERS: 'myCorp',
    AUTH__LDAP__MY_CORP__PORT: '2',
  };
  const manager = managerOf(env({ nesting: '__', values }), yaml({ text: 'mail: { port: 25 }', file: 'a.yaml' }));
  const table = explainTable(manager.explain(schema), { compact: true });
  expect(table).toMatch(/^mail\.port +1 +env MAIL +25 \(a\.yaml:1\)$/m);
  expect(table).toMatch(/^mail\.pass +\[redacted\] +env MAIL__PASS$/m);
  expect(table).toMatch(/^auth\.ldap\.myCorp\.port +2 +env AUTH__LDAP__MY_CORP__PORT$/m);
});
