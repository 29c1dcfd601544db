import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { createManager, type Doc, type DocGenerator } from '@cfgstack/core';
import { type DocOptions, docJson, html, jsonSchema, markdown, text } from '@cfgstack/docs';
import { dotenv } from '@cfgstack/dotenv';
import { type EnvDistOptions, envDist } from '@cfgstack/env-dist';
import { json } from '@cfgstack/json';
import { yaml } from '@cfgstack/yaml';
import * as generated from '../stored/init.js';
import { base, manager, schema, secrets } from './config.js';
import { assertConfig, DEPLOYED } from './expected.js';

const storedDoc = (): Doc => JSON.parse(readFileSync('stored/doc.json', 'utf8'));

for (const provider of [
  yaml('stored/effective.yaml'),
  json('stored/effective.json'),
  dotenv('stored/effective.env', { prefix: 'SHOP' }),
]) {
  test(`the stored effective configuration loads back, by ${provider.name}`, () => {
    assertConfig(base.addValueProviders(provider, secrets).load(schema), DEPLOYED);
  });
}

test('the stored .env.dist gives its examples and defaults', () => {
  assertConfig(base.addValueProviders(dotenv('stored/.env.dist', { prefix: 'SHOP' }), secrets).load(schema), {
    ...DEPLOYED,
    logLevel: 'info',
    server: { port: 3000, requestTimeout: 30_000, origins: ['http://localhost:3000'] },
    db: { host: 'localhost', name: 'shop #1', maxConns: 10 },
    version: '1.0',
    zip: undefined,
    price: '$1',
    motd: 'Hello,\nworld',
    accountId: 1n,
    ratio: 0.5,
    upstreams: [],
    labels: { tier: 'web' },
    flags: undefined,
    extra: undefined,
    launch: new Date('2024-01-01'),
    maxUpload: 10_000_000,
  });
});

test('the module that init wrote loads its file', () => {
  const { samplePassword, sampleOrigin, ...rest } = generated.manager.load(generated.schema);
  assert.deepEqual([samplePassword.reveal(), sampleOrigin.href], ['correct-horse', 'https://example.com/app']);
  assert.deepEqual(rest, { samplePort: 3000, sampleDebug: false, sampleTimeout: 30_000, sampleZip: '007' });
});

test('the doc tree keeps every member that it had', () => {
  const assertKept = (current: unknown, stored: unknown, path: string): void => {
    if (typeof stored !== 'object' || stored === null) {
      assert.equal(current, stored, path);
      return;
    }
    for (const [key, value] of Object.entries(stored)) assertKept(Object(current)[key], value, `${path}.${key}`);
  };
  assertKept(JSON.parse(manager.generateDocumentation(schema, docJson())), storedDoc(), 'doc');
});

test('every generator runs from the stored doc tree, and from a hand-built one', () => {
  const options: DocOptions & EnvDistOptions = { title: 'Shop settings' };
  const handBuilt: Doc = {
    groups: [
      { path: '', keys: [], fields: [] },
      {
        path: 'db',
        keys: ['db'],
        fields: [
          { path: 'db.maxConns', keys: ['db', 'maxConns'], type: 'int', env: ['SHOP_DB_MAX_CONNS'], required: true },
        ],
      },
    ],
  };
  const generators: DocGenerator[] = [docJson, html, jsonSchema, markdown, text, envDist].map((make) => make(options));
  for (const generator of generators) {
    for (const doc of [storedDoc(), handBuilt]) assert.match(generator.generate(doc), /maxConns|SHOP_DB_MAX_CONNS/);
    assert.match(createManager().generateDocumentation(schema, generator), /Shop settings/);
  }
});
