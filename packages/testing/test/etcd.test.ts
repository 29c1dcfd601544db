import { testValueProvider } from '@cfgstack/testing';
import { PATIENCE } from 'test-support';
import { expect, test } from 'vitest';
import { providerAt } from '../../etcd/test/rig/observe.js';
import { describeEtcd, startEtcd } from '../../etcd/test/rig/server.js';

describeEtcd('etcd', () => {
  test('passes the kit', async () => {
    const server = await startEtcd();
    let prefix = '';
    let stores = 0;
    const update = ({ entries }) => server.put(entries.map(({ keys, text }) => [[prefix, ...keys].join('/'), text]));
    const create = async (sample) => {
      prefix = `/store-${++stores}`;
      await update(sample);
      return providerAt(server, { prefix });
    };
    const broken = async () => {
      const stopped = await startEtcd();
      await stopped.kill();
      return providerAt(stopped);
    };
    expect(await testValueProvider({ create, update, broken, timeout: PATIENCE })).toMatchObject({ skipped: [] });
  });
});
