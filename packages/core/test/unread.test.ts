import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const nested = (values) => env({ nesting: '__', values });
const RECORD = { cache: field.record(field.json(), { default: { redis: {} } }) };

test.each([
  [{ tls: field.json({ default: false }) }, vars({ TLS_CERT: 'a' }), 'TLS_CERT'],
  [{ tls: field.json() }, vars({ TLS: '{}', TLS_CERT: 'a' }), 'TLS_CERT'],
  [RECORD, nested({ cache__redis__ttl: '5' }), 'cache__redis__ttl'],
  [RECORD, nested({ cache__mem__ttl: '5', cache__disk: '1' }), 'cache__mem__ttl'],
  [RECORD, vars({ CACHE_REDIS_TTL: '5', CACHE_DIR: '/tmp' }), 'CACHE_REDIS_TTL'],
  [{ jobs: field.list({ data: field.json() }) }, vars({ JOBS_0_DATA: '{}', JOBS_0_DATA_A: '1' }), 'JOBS_0_DATA_A'],
])('a variable below a JSON value gets one advisory (%#)', (schema, provider, key) => {
  expect(warningsOf(schema, provider)).toMatchObject([
    { advisory: true, key, message: expect.stringContaining('open: true') },
  ]);
});

test.each([
  [dotenv({ text: '\nKEY=', file: '.env' }), 'empty', { file: '.env', line: 2 }],
  [vars({ KEY: '' }), 'empty', { provider: 'env', key: 'KEY' }],
  [yaml({ text: 'key:', file: 'a.yaml' }), 'empty', { line: 1 }],
  [yaml({ text: 'key: null', file: 'a.yaml' }), 'null', { line: 1 }],
])('a missing field says where it is empty (%#)', (provider, state, address) => {
  expect(issuesOf({ key: field.string() }, provider)).toMatchObject([
    { code: 'missing', message: expect.stringContaining(`is missing (it is there, but ${state}); set`), ...address },
  ]);
});

test('an unknown key is taken for a piece of a secret only beside one', () => {
  const schema = { db: { password: field.string({ secret: true, optional: true }) } };
  const warningFor = (text) => warningsOf(schema, vars({ DB_PASSWORD: 'elsewhere' }), yaml({ text }))[0];
  expect(warningFor('db:\n  replicas:')).toMatchObject({ path: 'db.replicas', message: 'is unknown' });
  expect(warningFor('db: { password: sword,fish }')).toMatchObject({ path: 'db.[redacted]' });
});
