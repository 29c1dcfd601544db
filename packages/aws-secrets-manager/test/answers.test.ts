import { SecretsManagerClient } from '@aws-sdk/client-secrets-manager';
import { secretsManager } from '@cfgstack/aws-secrets-manager';
import { field } from '@cfgstack/core';
import { managerOf, PATIENCE, printed } from 'test-support';
import { describe, expect, test } from 'vitest';
import { answeringAsAws, isolateSdk, settingsFor } from '../../remote/test/rig/aws.js';
import { testAwsFailures } from '../../remote/test/rig/aws-failures.js';
import { failureOf, LEVEL } from '../../remote/test/rig/observe.js';

isolateSdk();

const providerAt = (server, options) =>
  secretsManager({
    secretId: 'prod/app',
    client: new SecretsManagerClient(settingsFor(server)),
    timeout: PATIENCE,
    ...options,
  });
const holding = async (SecretString, options) => providerAt(await answeringAsAws(() => ({ SecretString })), options);

/** Loads with advisories as errors, so that a false alarm fails the test. */
const read = async (schema, text, options) =>
  managerOf(await holding(text, options))
    .strict({ advisories: true })
    .loadAsync(schema);
const explain = async (schema, text, options) => managerOf(await holding(text, options)).explainAsync(schema);

const db = { db: { username: field.string({ default: 'app' }), password: field.string() } };

describe('failures', () => {
  testAwsFailures({
    Client: SecretsManagerClient,
    create: (options) => secretsManager({ secretId: 'prod/app', optional: true, timeout: PATIENCE, ...options }),
    action: 'secretsmanager:GetSecretValue',
    success: { SecretString: '{"level": "one"}' },
    blank: { __type: 'ResourceNotFoundException' },
  });

  test('a key that cannot decrypt names the KMS action', async () => {
    const server = await answeringAsAws(() => ({ __type: 'DecryptionFailure' }));
    expect(await failureOf(providerAt(server))).toContain('allow kms:Decrypt');
  });

  test.each([
    [{ secretId: undefined }, 'the secretId option must be'],
    [{ key: 'db.' }, 'the key option must be the path of a field'],
    [{ key: 'level', flat: true }, 'exclude each other'],
    [{ prefix: 'APP' }, 'add flat: true'],
    [{ binary: true }, "must be 'text' or 'base64'"],
    [{ binary: 'base64' }, 'name its field in the key option'],
  ])('refuses the options %j', async (options, reason) => {
    expect(await failureOf(await holding('{}', options))).toContain(reason);
  });

  test('an unknown option is an advisory', async () => {
    const { warnings } = await explain(LEVEL, '{}', { versionstage: 'AWSPENDING' });
    expect(warnings).toMatchObject([{ advisory: true, message: expect.stringContaining('versionStage') }]);
  });
});

describe.each([
  ['a tree', {}, (password) => ({ db: { password } }), 'db.password'],
  ['variables', { flat: true, prefix: 'APP' }, (password) => ({ APP_DB_PASSWORD: password }), 'APP_DB_PASSWORD'],
  ['a group', { key: 'db' }, (password) => ({ password }), 'password'],
])('JSON as %s', (_, options, dataOf, key) => {
  test.each(['a${HOME}b', '$HOME', '$(HOME)', 'a"b\\c', 'x\\tyz'])('gives the password %s as it is', async (text) => {
    expect((await read(db, JSON.stringify(dataOf(text)), options)).db.password).toBe(text);
  });

  test('gives the address of a value, and never the value', async () => {
    const text = `\n${JSON.stringify(dataOf('hunter2'))}`;
    const explanations = [
      await explain(db, text, options),
      await explain({ db: { password: field.int() } }, text, options),
    ];
    expect(explanations[1].issues).toMatchObject([{ provider: 'secretsManager', file: 'prod/app', line: 2, key }]);
    expect(printed(explanations)).not.toContain('hunter2');
  });

  test('says where a missing value belongs', async () => {
    expect((await explain(db, '{}', options)).issues[0].message).toContain(`set ${key}`);
  });

  test.each([
    ['hunter2', 'is not a JSON object; if it is one value, name its field in the key option'],
    ['//hunter2', 'is not a JSON object'],
    ['null', 'is not a JSON object'],
    ['["hunter2"]', 'is not a JSON object'],
    ["{'a': 'hunter2'}", 'is not valid JSON'],
    ['{"a": "hunter2", "a": "b"}', 'duplicate key'],
  ])('refuses %s without showing it', async (text, reason) => {
    const { issues } = await explain(db, text, options);
    expect(issues).toMatchObject([{ code: 'source', message: expect.stringContaining(reason) }]);
    expect(printed(issues)).not.toContain('hunter2');
  });
});

test('variables may be any JSON, and keep their digits', async () => {
  const text =
    '{"ID": 9007199254740993, "VERSION": 1.10, "ON": true, "LEVEL": null, "IDS": [9007199254740993], "POOLS": {"a\\"": "x,y"}}';
  const schema = {
    ...LEVEL,
    id: field.bigint(),
    version: field.string(),
    on: field.boolean(),
    ids: field.list(field.bigint()),
    pools: field.record(field.string()),
  };
  expect(await read(schema, text, { flat: true })).toEqual({
    level: 'default',
    id: 9007199254740993n,
    version: '1.10',
    on: true,
    ids: [9007199254740993n],
    pools: { 'a"': 'x,y' },
  });
});

describe('text as one field', () => {
  const options = { key: 'db.password' };

  test.each(['a b', '007', 'a${b}', '{"type": "service_account"}'])('gives %j as it is', async (text) => {
    expect(await read(db, text, options)).toEqual({ db: { username: 'app', password: text } });
  });

  test('finds a field that files know by another key, and lets field.json parse', async () => {
    const schema = { google: { account: field.json({ key: 'sa' }) } };
    const config = await read(schema, '{"account": 1}', { key: 'google.account' });
    expect(config).toEqual({ google: { account: { account: 1 } } });
  });

  test('sets an item of a renamed record, and reads the JSON of an item that is a group', async () => {
    const tokens = field.record(field.string(), { key: 'keys' });
    expect(await read({ tokens }, 'a', { key: 'tokens.ci/eu' })).toEqual({ tokens: { 'ci/eu': 'a' } });
    const tenants = field.record({ user: field.string() });
    expect(await read({ tenants }, '{"user":"a"}', { key: 'tenants.eu' })).toEqual({ tenants: { eu: { user: 'a' } } });
  });

  test.each([' a b ', 'a${B}'])('gives %j as it is, with an advisory', async (text) => {
    expect(await managerOf(await holding(text, options)).loadAsync(db)).toMatchObject({ db: { password: text } });
    expect((await explain(db, text, options)).warnings).toMatchObject([{ advisory: true, path: 'db.password' }]);
  });

  test('has the secret as its address, and is offered for that field alone', async () => {
    const explanation = await explain({ db: { password: field.int() }, name: field.string() }, 'hunter2', options);
    expect(explanation.issues).toMatchObject([
      { path: 'db.password', key: 'prod/app' },
      { path: 'name', message: expect.not.stringContaining('prod/app') },
    ]);
    expect(printed(explanation)).not.toContain('hunter2');
  });

  test.each([
    ['{"password": "hunter2"}', options, 'is the whole JSON of a secret'],
    ['hunter2\n', options, 'ends in a line end'],
    ['hunter2', { key: 'db.pasword' }, 'did you mean password?'],
  ])('warns of %j under %j', async (text, given, reason) => {
    const explanation = await explain(db, text, given);
    expect(explanation.warnings).toMatchObject([{ message: expect.stringContaining(reason) }]);
    expect(printed(explanation)).not.toContain('hunter2');
  });
});

describe("a database's secret", () => {
  const login = { username: 'app', password: 'hunter2' };
  const rds = { ...login, engine: 'postgres', host: 'db.local', port: 5432, dbname: 'shop', dbInstanceIdentifier: 'a' };

  test("gives no warning for AWS's own keys, and a field may still read them", async () => {
    expect(await read(db, JSON.stringify(rds), { key: 'db' })).toEqual({ db: login });
    expect(await read({ ...db.db, port: field.port() }, JSON.stringify(rds))).toEqual({ ...login, port: 5432 });
  });

  test.each([
    [{ ...rds, usernme: 'x' }, 'db.usernme'],
    [{ ...login, host: 'db.local' }, 'db.host'],
  ])("still points out a key that is not AWS's, case %#", async (secret, path) => {
    expect((await explain(db, JSON.stringify(secret), { key: 'db' })).warnings).toMatchObject([{ path }]);
  });
});
