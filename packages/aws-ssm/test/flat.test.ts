import { SSMClient } from '@aws-sdk/client-ssm';
import { ssm } from '@cfgstack/aws-ssm';
import { field } from '@cfgstack/core';
import { fileEnv } from '@cfgstack/secrets';
import { managerOf, PATIENCE, printed, scratch } from 'test-support';
import { expect, test } from 'vitest';
import { answeringAsAws, isolateSdk, settingsFor } from '../../remote/test/rig/aws.js';

isolateSdk();

const schema = {
  db: { host: field.string({ default: 'local' }), password: field.string({ optional: true }) },
  zones: field.list(field.string(), { optional: true }),
};

async function providerOf(parameters, options = {}) {
  const Parameters = parameters.map(([name, Value, Type = 'String']) => ({ Name: `/app/${name}`, Type, Value }));
  const client = new SSMClient(settingsFor(await answeringAsAws(() => ({ Parameters }))));
  return ssm({ path: '/app', client, timeout: PATIENCE, ...options });
}

const explained = async (...given) => managerOf(await providerOf(...given)).explainAsync(schema);

test('with flat, parameters are variables', async () => {
  const parameters = [
    ['DB_HOST', 'pg'],
    ['DB_PASSWORD', 'canary', 'SecureString'],
    ['ZONES', '[a,b]', 'StringList'],
    ['OTHER', 'x'],
  ];
  const manager = managerOf(await providerOf(parameters, { flat: true }));
  expect(await manager.loadAsync(schema)).toEqual({ db: { host: 'pg', password: 'canary' }, zones: ['[a', 'b]'] });
  const explanation = await manager.explainAsync(schema);
  expect(explanation.warnings).toEqual([]);
  expect(explanation.fields[0]).toMatchObject({ provider: 'ssm', key: '/app/DB_HOST' });
  expect(printed(explanation)).not.toContain('canary');
});

test('prefix and nesting apply, also to the name of a missing field', async () => {
  const provider = await providerOf([['X_DB__HOST', 'pg']], { flat: true, prefix: 'X', nesting: '__' });
  expect((await managerOf(provider).loadAsync(schema)).db.host).toBe('pg');
  await expect(managerOf(provider).loadAsync({ a: { b: field.int() } })).rejects.toThrow(
    '/app/X_A__B in Parameter Store',
  );
});

test.each([
  [['DB_HOTS', 'pg'], { flat: true }, /did you mean DB_HOST/],
  [['db_host', 'pg'], { flat: true }, /did you mean DB_HOST/],
  [['db/host', 'pg'], { flat: true }, /\/app\/db\/ is skipped/],
  [['DB_HOST', 'pg'], {}, /variable of db\.host.*flat: true$/],
  [['X_DB_HOST', 'pg'], {}, /flat: true, prefix: 'X'$/],
  [['db/host', 'pg'], { prefix: 'X' }, /add flat: true/],
  [['db/host', 'pg'], { secret: 'no' }, /secret option must be true or false/],
])('%j under %j is pointed out', async (parameter, options, message) => {
  expect((await explained([parameter], options)).warnings).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test('a parameter cannot name a local file to read', async () => {
  const provider = await providerOf([['DB_PASSWORD_FILE', scratch().write('key', 'x')]], { flat: true });
  expect((await managerOf(fileEnv({ values: {} }), provider).loadAsync(schema)).db.password).toBeUndefined();
});
