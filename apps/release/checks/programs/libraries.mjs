// Uses every library but those for AWS, and prints what each one read: `hunter2`, if it works.
import { EventEmitter, once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { args } from '@cfgstack/args';
import { command } from '@cfgstack/command';
import { ConfigError, createManager, field, object } from '@cfgstack/core';
import { markdown } from '@cfgstack/docs';
import { dotenv } from '@cfgstack/dotenv';
import { dotenvx } from '@cfgstack/dotenvx';
import { env } from '@cfgstack/env';
import { envDist } from '@cfgstack/env-dist';
import { etcd } from '@cfgstack/etcd';
import { existingFile, ip } from '@cfgstack/fields';
import { configFile } from '@cfgstack/file';
import { publicConfig } from '@cfgstack/frontend';
import { http } from '@cfgstack/http';
import { json } from '@cfgstack/json';
import { secureContextOf, sourceOfKeys } from '@cfgstack/remote';
import { secretsDir } from '@cfgstack/secrets';
import { sops } from '@cfgstack/sops';
import { fromSchema } from '@cfgstack/standard-schema';
import { testValueProvider } from '@cfgstack/testing';
import { toml } from '@cfgstack/toml';
import { vault } from '@cfgstack/vault';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';

const WORD = 'hunter2';
const word = field.string();
const managerOf = (...providers) =>
  createManager()
    .strict()
    .addValueProviders(...providers);
const wordOf = async (provider) => (await managerOf(provider).loadAsync({ word })).word;

function file(name, text) {
  writeFileSync(name, text);
  return name;
}

function documented(generator) {
  const text = managerOf(env()).generateDocumentation({ word: field.string({ example: WORD }) }, generator);
  return text.match(WORD)?.[0];
}

/** The least that a validation library gives. */
const standardObject = {
  '~standard': {
    version: 1,
    vendor: 'check',
    validate: (value) => ({ value }),
    jsonSchema: { input: () => ({ type: 'object', properties: { word: { type: 'string' } }, required: ['word'] }) },
  },
};

const USES = {
  args: () => wordOf(args({ argv: ['--word', WORD] })),
  command: () => wordOf(command(['echo', WORD], { key: 'word' })),
  async core() {
    // A minifier renames classes.
    const error = await wordOf(object({})).catch((thrown) => thrown);
    return error instanceof ConfigError && error.name === 'ConfigError' && wordOf(object({ word: WORD }));
  },
  docs: () => documented(markdown()),
  dotenv: () => wordOf(dotenv(file('word.env', 'A=hunter\nWORD=${A}2'), { expand: true })),
  dotenvx: () =>
    wordOf(dotenvx('dotenvx/encrypted.env', { privateKey: readFileSync('dotenvx/key.txt', 'utf8').trim() })),
  env: () => wordOf(env()),
  'env-dist': () => documented(envDist()),
  etcd: () => wordOf(etcd({ endpoints: process.env.STORES, prefix: '/app/' })),
  fields() {
    const manager = managerOf(object({ address: '::1', path: file(WORD, '') }));
    return manager.load({ address: ip(), path: existingFile() }).path;
  },
  file: () =>
    wordOf(configFile(file('utf16.toml', Buffer.from(`\ufeffword = "${WORD}"`, 'utf16le')), { formats: [toml] })),
  frontend: () => publicConfig(managerOf(env()), { word: field.string({ public: true }), unset: word }).word,
  http: () => wordOf(http(`${process.env.STORES}/config.json`, { format: json })),
  json: () => wordOf(json(file('word.json', `{ "word": "${WORD}" /* a comment */ }`))),
  async remote() {
    // This imports node:tls on demand.
    await secureContextOf({});
    return wordOf({ name: 'keys', read: (context) => sourceOfKeys([['/app/word', WORD]], '/app/', context) });
  },
  secrets: () => wordOf(secretsDir(dirname(file('word', WORD)))),
  async sops() {
    const provider = sops('sops/secrets.yaml', { formats: [yaml], ageKey: readFileSync('sops/key.txt', 'utf8') });
    return (await managerOf(provider).loadAsync({ db: { password: word, port: field.port() } })).db.password;
  },
  'standard-schema': () => managerOf(env()).load(fromSchema(standardObject)).word,
  async testing() {
    const { passed } = await testValueProvider({ create: ({ tree }) => object(tree), timeout: 60_000 });
    return passed.includes('values') && WORD;
  },
  toml: () => wordOf(toml(file('word.toml', `word = "${WORD}"`))),
  vault: () => wordOf(vault({ address: process.env.STORES, path: 'kv/app', token: 'token' })),
  async watch() {
    const events = new EventEmitter();
    const onChange = () => events.emit('change');
    const live = await watch(managerOf(yaml(file('live.yaml', 'word: old'))), { word }, { onChange });
    file('live.yaml', `word: ${WORD}`);
    await once(events, 'change');
    await live.close();
    return live.current.word;
  },
  yaml: () => wordOf(yaml(file('word.yaml', `word: !script/trim echo ${WORD}`), { tags: ['script'] })),
};

// No top-level await, which a CommonJS bundle cannot have.
async function main() {
  const results = {};
  for (const [name, use] of Object.entries(USES)) {
    results[name] = await Promise.resolve().then(use).catch(String);
  }
  console.log(JSON.stringify(results));
}

main();
