import {
  CreateSecretCommand,
  DeleteSecretCommand,
  PutSecretValueCommand,
  SecretsManagerClient,
} from '@aws-sdk/client-secrets-manager';
import { secretsManager } from '@cfgstack/aws-secrets-manager';
import { field } from '@cfgstack/core';
import { testValueProvider } from '@cfgstack/testing';
import { watch } from '@cfgstack/watch';
import { managerOf, PATIENCE, printed } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { answeringAsAws, isolateSdk, settingsFor, useMoto } from '../../remote/test/rig/aws.js';
import { serving } from '../../remote/test/rig/network.js';
import { eventually, failureOf, LEVEL, levelOf } from '../../remote/test/rig/observe.js';
import { describeWith } from '../../remote/test/rig/tools.js';

isolateSdk();

describeWith(['moto'], 'Secrets Manager on moto', () => {
  const moto = useMoto();
  const send = (command) => new SecretsManagerClient(settingsFor(moto)).send(command);
  const providerOf = (secretId, options, server = moto) =>
    secretsManager({ secretId, client: new SecretsManagerClient(settingsFor(server)), timeout: PATIENCE, ...options });
  const put = (SecretId, SecretString, more) => send(new PutSecretValueCommand({ SecretId, SecretString, ...more }));

  let secrets = 0;
  /** Makes a secret of text or bytes, and gives its `Name`, `ARN` and `VersionId`. */
  function create(value) {
    const content = typeof value === 'string' ? { SecretString: value } : { SecretBinary: value };
    return send(new CreateSecretCommand({ Name: `prod/app-${++secrets}`, ...content }));
  }

  test('reads JSON by name or ARN, with exact integers', async () => {
    const { Name, ARN } = await create('{"db": {"password": "hunter2", "id": 9007199254740993}}');
    for (const secretId of [Name, ARN]) {
      const config = await managerOf(providerOf(secretId)).loadAsync({
        db: { password: field.string(), id: field.bigint() },
      });
      expect(config).toEqual({ db: { password: 'hunter2', id: 9007199254740993n } });
    }
  });

  test('reads a binary secret as text, or as base64 when asked', async () => {
    const text = await create(Buffer.from('{"level": "größe"}'));
    expect(await levelOf(providerOf(text.Name))).toBe('größe');
    const { Name } = await create(Uint8Array.of(0xff, 0x00, 0xfe));
    expect(await levelOf(providerOf(Name, { key: 'level', binary: 'base64' }))).toBe('/wD+');
    expect(await failureOf(providerOf(Name, { key: 'level' }))).toContain("not UTF-8 text; set binary: 'base64'");
  });

  test('reads the stage or version that is asked for', async () => {
    const { Name, VersionId } = await create('one');
    await put(Name, 'two');
    await put(Name, 'three', { VersionStages: ['AWSPENDING'] });
    const levelAt = (options) => levelOf(providerOf(Name, { key: 'level', ...options }));
    expect(await levelAt({})).toBe('two');
    expect(await levelAt({ versionStage: 'AWSPENDING' })).toBe('three');
    expect(await levelAt({ versionId: VersionId })).toBe('one');
    expect(await failureOf(providerOf(Name, { versionStage: 'BLUE' }))).toContain('lacks a value at the stage BLUE');
  });

  test('an absent secret is an error, unless it is optional', async () => {
    expect(await failureOf(providerOf('prod/none'))).toContain('the secret prod/none does not exist in eu-west-1');
    expect(await levelOf(providerOf('prod/none', { optional: true }))).toBe('default');
  });

  test('one that is marked for deletion is an error, even if it is optional', async () => {
    const { Name } = await create('{}');
    await send(new DeleteSecretCommand({ SecretId: Name }));
    expect(await failureOf(providerOf(Name, { optional: true }))).toContain('is marked for deletion; restore it');
  });

  test('watch follows a rotation, and outlives a bad version without showing it', async () => {
    const { Name } = await create('{"level": "one"}');
    const errors = [];
    const manager = managerOf(providerOf(Name, { interval: 50 }));
    const live = await watch(manager, LEVEL, { onError: (error) => errors.push(error) });
    onTestFinished(() => live.close());
    await put(Name, '{"level": hunter2}');
    await eventually(() => expect(errors[0].message).toContain('is not valid JSON'));
    expect(live.current.level).toBe('one');
    await put(Name, '{"level": "two"}');
    await eventually(() => expect(live.current.level).toBe('two'));
    expect(printed(errors)).not.toContain('hunter2');
  });

  test.each([
    ['a tree', 'tree', {}],
    ['variables', 'variables', { flat: true }],
  ])('passes every check of the testing kit as %s', async (_, form, options) => {
    const denying = await answeringAsAws(() => ({ __type: 'AccessDeniedException' }));
    const silent = await serving(() => {});
    let name = '';
    const report = await testValueProvider({
      async create(sample) {
        name = (await create(JSON.stringify(sample[form]))).Name;
        return providerOf(name, { interval: 50, ...options });
      },
      update: (sample) => put(name, JSON.stringify(sample[form])),
      broken: () => providerOf('prod/app', options, denying),
      stalled: () => providerOf('prod/app', { timeout: 3_600_000 }, silent),
      timeout: PATIENCE,
    });
    // Core spells variables itself.
    expect(report.skipped).toEqual(options.flat ? ['spelling'] : []);
  });
});
