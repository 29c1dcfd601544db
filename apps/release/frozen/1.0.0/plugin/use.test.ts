import assert from 'node:assert/strict';
import { test } from 'node:test';
import { args } from '@cfgstack/args';
import { annotate, createManager, type FieldInfo, field, type Issue, isAnnotated, object } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { configFile, type ParseContext } from '@cfgstack/file';
import { json } from '@cfgstack/json';
import { fileEnv, secretsDir } from '@cfgstack/secrets';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { checklist } from './checklist.js';
import { conf, ini, singleFile } from './formats.js';
import { counted, MemoryStore, snapshot, vault } from './memory.js';
import { kiloParser, PercentParser, percent } from './percent.js';

const strict = createManager().useDefaults().strict();

const TOKEN: FieldInfo = { type: 'string', path: 'token', keys: ['token'], env: ['TOKEN'], tags: {}, options: {} };

test('a format gets references, files, variables and lines from the kit', () => {
  const values = { HOST: 'db.internal', NAME: 'shop' };
  const text = "# note\n[db]\nhost=%HOST\nname=${NAME}\nraw='${NAME}\ntoken=<deploy/secrets/token";
  const manager = strict.addValueProviders(ini({ text }, { comment: '#', expand: { values } }));
  const schema = { db: { host: field.string(), name: field.string(), raw: field.string(), token: field.string() } };
  assert.deepEqual(manager.load(schema), {
    db: { host: 'db.internal', name: 'shop', raw: '${NAME}', token: 'tok-4f9a7c21' },
  });
  assert.deepEqual(
    manager.explain(schema).fields.map(({ value, line }) => [value, line]),
    [
      ['db.internal', 3],
      ['shop', 4],
      ['${NAME}', 5],
      ['[redacted]', 6],
    ],
  );
});

test('configFile takes formats of other authors', () => {
  const provider = configFile('deploy/site.ini', { formats: [yaml, conf, ini], section: 'server' });
  assert.deepEqual(strict.addValueProviders(provider).load({ port: field.port() }), { port: 7000 });
});

test('a provider may be a class, a promise of several sources, or a Map', async () => {
  const manager = strict.addValueProviders(
    new MemoryStore({ APP_VERSION: annotate('1.1', { text: '1.10' }), APP_STORE: 'x' }, 'APP_'),
    vault('abc', { extra: '{"a":[1]}' }),
    singleFile('KEY', 'deploy/secrets/token'),
  );
  const schema = { version: field.string(), token: field.string(), extra: field.json(), key: field.string() };
  assert.deepEqual(await manager.loadAsync(schema), {
    version: '1.10',
    token: 'abc',
    extra: { a: [1] },
    key: 'tok-4f9a7c21',
  });
  const [, token, extra] = (await manager.explainAsync(schema)).fields;
  assert.deepEqual([token?.value, token?.file], ['[redacted]', 'vault/secrets']);
  assert.deepEqual([extra?.provider, extra?.file, extra?.line], ['vault', 'vault/settings', 1]);
});

test("a provider's problems and spelling reach the issues", () => {
  const problem = { code: 'ambiguous', message: 'was cut short' } as const;
  const schema = { a: field.string(), b: field.string() };
  const issuesOf = (store: MemoryStore): readonly Issue[] => strict.addValueProviders(store).explain(schema).issues;
  const [cut, missing] = issuesOf(new MemoryStore({ A: annotate('x', { problem }) }));
  assert.deepEqual([cut?.code, cut?.path, cut?.provider, cut?.key], ['ambiguous', 'a', 'memory', 'A']);
  assert.match(missing?.message ?? '', /memory:B/);
  assert.match(issuesOf(new MemoryStore({ STORE: 'mian' }))[0]?.message ?? '', /try main/);
});

test('the providers run under a hand-built context', async () => {
  const providers = [
    env({ values: { TOKEN: 'tok-4f9a7c21' } }),
    object({ token: 'tok-4f9a7c21' }),
    args({ argv: ['--token', 'tok-4f9a7c21'] }),
    dotenv({ text: 'TOKEN=tok-${END}' }, { expand: { values: { END: '4f9a7c21' } } }),
    yaml({ text: 'token: !file/trim deploy/secrets/token' }, { tags: ['file'] }),
    toml({ text: 'token = "tok-4f9a7c21"' }),
    json({ text: '{ "token": "tok-4f9a7c21" }' }),
    secretsDir('deploy/secrets'),
    fileEnv({ values: { TOKEN_FILE: 'deploy/secrets/token' } }),
  ];
  for (const provider of providers) {
    const config = strict.addValueProviders(await snapshot(provider, [TOKEN])).load({ token: field.string() });
    assert.deepEqual(config, { token: 'tok-4f9a7c21' }, provider.name);
  }
});

test('a provider runs under a copy of the context', () => {
  let warnings = 0;
  const config = createManager()
    .onWarning(() => {})
    .addValueProviders(counted(dotenv({ text: 'A=1\nA=2' }), () => warnings++))
    .load({ a: field.int() });
  assert.deepEqual([config, warnings], [{ a: 2 }, 1]);
});

test('the formats parse under a hand-built context', () => {
  const context: ParseContext<object> = {
    options: {},
    directory: '.',
    fail(message) {
      throw new Error(message);
    },
    checkDepth: () => {},
    warn: () => {},
    readFile: () => '',
    variable: () => ({ value: undefined, secret: false }),
  };
  for (const parsed of [
    yaml.format.parse('a: text', context),
    toml.format.parse('a = "text"', context),
    json.format.parse('{"a": "text"}', context),
  ]) {
    assert.ok('tree' in parsed);
    const provider = { name: 'parsed', read: () => ({ tree: parsed.tree }) };
    assert.deepEqual(strict.addValueProviders(provider).load({ a: field.string() }), { a: 'text' });
  }
  const flat = dotenv.format.parse('A=text', context);
  const value = 'values' in flat ? flat.values.get('A') : undefined;
  assert.equal(isAnnotated(value) ? value.value : value, 'text');
});

test('parsers add a type and extend one', () => {
  const config = strict
    .addParserProviders(new PercentParser(), kiloParser)
    .addValueProviders(env({ values: { SAMPLED: '5%', LIMITS: '10k, 0x10' } }))
    .load({ sampled: field.custom(percent), limits: field.list(field.int()) });
  assert.deepEqual(config, { sampled: 0.05, limits: [10_000, 16] });
});

test('a generator gets the tree of the schema', () => {
  const schema = { port: field.port({ default: 1 }), db: { url: field.url() }, hosts: field.list({ a: field.int() }) };
  assert.deepEqual(
    strict
      .addValueProviders(env({ prefix: 'APP' }))
      .generateDocumentation(schema, checklist)
      .split('\n'),
    [
      'Checklist',
      '[x] port port APP_PORT',
      '[ ] hosts list APP_HOSTS',
      '[ ] hosts.<n> group',
      '[ ] hosts.<n>.a int APP_HOSTS_<N>_A',
      '[ ] db.url url APP_DB_URL',
      '',
    ],
  );
});
