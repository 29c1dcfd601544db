import { PutParameterCommand, SSMClient } from '@aws-sdk/client-ssm';
import { ssm } from '@cfgstack/aws-ssm';
import { field } from '@cfgstack/core';
import { testValueProvider } from '@cfgstack/testing';
import { watch } from '@cfgstack/watch';
import { managerOf, PATIENCE, printed } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { answeringAsAws, isolateSdk, settingsFor, useMoto } from '../../remote/test/rig/aws.js';
import { serving } from '../../remote/test/rig/network.js';
import { eventually, LEVEL } from '../../remote/test/rig/observe.js';
import { describeWith } from '../../remote/test/rig/tools.js';

isolateSdk();

describeWith(['moto'], 'Parameter Store on moto', () => {
  const moto = useMoto();
  const providerAt = (path, options, server = moto) =>
    ssm({ path, client: new SSMClient(settingsFor(server)), timeout: PATIENCE, ...options });
  const managerAt = (path, options) => managerOf(providerAt(path, options));

  async function put(values, Type = 'String') {
    const client = new SSMClient(settingsFor(moto));
    for (const [Name, Value] of Object.entries(values)) {
      await client.send(new PutParameterCommand({ Name, Value, Type, Overwrite: true }));
    }
  }

  const db = { db: { port: field.port({ default: 1 }), maxConns: field.int({ default: 1 }) } };

  test.each(['/app', '/app/'])('the path %s reads its own parameters and no neighbour', async (path) => {
    await put({ '/app/db/port': '5432', '/app/db/max_conns': '20', '/application/db/port': '9', '/app': 'x' });
    expect(await managerAt(path).strict().loadAsync(db)).toEqual({ db: { port: 5432, maxConns: 20 } });
  });

  test('the path / reads a name with no slash too', async () => {
    await put({ bare: 'one', '/top': 'two' });
    const config = await managerAt('/').loadAsync({ bare: field.string(), top: field.string() });
    expect(config).toEqual({ bare: 'one', top: 'two' });
  });

  test('reads every page', async () => {
    const numbers = Array.from({ length: 25 }, (_, index) => index);
    await put(Object.fromEntries(numbers.map((index) => [`/paged/numbers/${index}`, `${index}`])));
    expect(await managerAt('/paged').loadAsync({ numbers: field.list(field.int()) })).toEqual({ numbers });
  });

  test('decrypts a SecureString, and shows it nowhere', async () => {
    await put({ '/secure/password': 'hunter2', '/secure/pin': 'hunter3' }, 'SecureString');
    await put({ '/secure/user': 'visible' });
    const schema = { password: field.string(), user: field.string() };
    expect(await managerAt('/secure').loadAsync(schema)).toEqual({ password: 'hunter2', user: 'visible' });
    const explanation = await managerAt('/secure').explainAsync({ ...schema, pin: field.int() });
    expect(explanation.issues).toMatchObject([{ code: 'invalid', provider: 'ssm', key: '/secure/pin' }]);
    expect(printed(explanation)).toContain('visible');
    expect(printed(explanation)).not.toContain('hunter');
    expect(printed(await managerAt('/secure', { secret: true }).explainAsync(schema))).not.toContain('visible');
  });

  test('a StringList is divided at each comma, whatever its items look like', async () => {
    await put({ '/lists/hosts': '[::1], "a",b]', '/lists/one': '80', '/lists/bad': '80,x' }, 'StringList');
    const schema = { hosts: field.list(field.string()), one: field.list(field.port()) };
    expect(await managerAt('/lists').loadAsync(schema)).toEqual({ hosts: ['[::1]', '"a"', 'b]'], one: [80] });
    const { issues } = await managerAt('/lists').explainAsync({ bad: field.list(field.port()) });
    expect(issues).toMatchObject([{ path: 'bad.1', key: '/lists/bad' }]);
  });

  test('later paths override, and one inside another keeps its parameters to itself', async () => {
    await put({ '/shop/db/port': '2', '/shop/db/maxConns': '2', '/shop/prod/db/port': '3' });
    const manager = managerAt(['/shop', '/shop/prod']).strict();
    expect(await manager.loadAsync(db)).toEqual({ db: { port: 3, maxConns: 2 } });
    const { fields, issues } = await manager.explainAsync({ ...db, name: field.string() });
    expect(fields[0]).toMatchObject({ key: '/shop/prod/db/port', shadowed: [{ key: '/shop/db/port' }, {}] });
    expect(issues[0].message).toContain('/shop/prod/name in Parameter Store');
  });

  test('a path with nothing under it gives a warning, unless it is optional', async () => {
    const { ok, warnings } = await managerAt('/shpo').explainAsync(db);
    expect(ok).toBe(true);
    expect(warnings).toMatchObject([
      { message: expect.stringContaining('/shpo/ has no parameters under it in eu-west-1') },
    ]);
    expect((await managerAt('/shpo', { optional: true }).explainAsync(db)).warnings).toEqual([]);
  });

  test('watch takes up a new value', async () => {
    await put({ '/live/level': 'one' });
    const live = await watch(managerAt('/live', { interval: 50 }), LEVEL);
    onTestFinished(() => live.close());
    await put({ '/live/level': 'two' });
    await eventually(() => expect(live.current.level).toBe('two'));
  });

  test('passes every check of the testing kit', async () => {
    const denying = await answeringAsAws(() => ({ __type: 'AccessDeniedException' }));
    const silent = await serving(() => {});
    let stores = 0;
    const update = ({ entries }) =>
      put(Object.fromEntries(entries.map(({ keys, text }) => [`/kit${stores}/${keys.join('/')}`, text])));
    const report = await testValueProvider({
      async create(sample) {
        stores++;
        await update(sample);
        return providerAt(`/kit${stores}`, { interval: 50 });
      },
      update,
      broken: () => providerAt('/app', {}, denying),
      stalled: () => providerAt('/app', { timeout: 3_600_000 }, silent),
      timeout: PATIENCE,
    });
    expect(report.skipped).toEqual([]);
  });
});
