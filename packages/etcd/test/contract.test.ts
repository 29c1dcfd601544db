import { testValueProvider } from '@cfgstack/testing';
import { PATIENCE } from 'test-support';
import { expect, test } from 'vitest';
import { serving } from '../../remote/test/rig/network.js';
import { providerAt } from './rig/observe.js';
import { describeEtcd, startEtcd } from './rig/server.js';

describeEtcd('the provider contract', () => {
  test('passes every check of the testing kit', async () => {
    const [server, down] = await Promise.all([startEtcd(), startEtcd()]);
    await down.kill();
    const silent = await serving(() => {});
    let stores = 0;
    const update = ({ entries }) => server.put(entries.map(({ keys, text }) => [`/${stores}/${keys.join('/')}`, text]));
    const create = async (sample) => {
      stores++;
      await update(sample);
      return providerAt(server, { prefix: `/${stores}` });
    };
    const stalled = () => providerAt(silent, { timeout: 3_600_000 });
    const checks = testValueProvider({ create, update, broken: () => providerAt(down), stalled, timeout: PATIENCE });
    expect((await checks).skipped).toEqual([]);
  });
});
