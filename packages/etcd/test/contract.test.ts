import { testValueProvider } from '@cfgstack/testing';
import { expect, test } from 'vitest';
import { providerAt } from './rig/observe.js';
import { describeEtcd, startEtcd } from './rig/server.js';

describeEtcd('the provider contract', () => {
  test('passes every check of the testing kit', async () => {
    const [server, down] = await Promise.all([startEtcd(), startEtcd()]);
    await down.kill();
    let stores = 0;
    const update = ({ entries }) => server.put(entries.map(({ keys, text }) => [`/${stores}/${keys.join('/')}`, text]));
    const create = async (sample) => {
      stores++;
      await update(sample);
      return providerAt(server, { prefix: `/${stores}` });
    };
    const checks = testValueProvider({ create, update, broken: () => providerAt(down), timeout: 20_000 });
    expect((await checks).skipped).toEqual([]);
  });
});
