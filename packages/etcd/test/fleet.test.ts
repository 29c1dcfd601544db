import { field } from '@cfgstack/core';
import { watch } from '@cfgstack/watch';
import { managerOf, PATIENCE } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, providerAt } from './rig/observe.js';
import { describeEtcd, startCluster, startEtcd } from './rig/server.js';

const schema = { first: field.int(), second: field.int() };
const write = (server, value) => server.put({ '/app/first': `${value}`, '/app/second': `${value}` });

async function instanceAt(server) {
  const changes = [];
  const errors = [];
  const live = await watch(managerOf(providerAt(server)), schema, {
    timeout: PATIENCE,
    onChange: ({ current }) => changes.push(current),
    onError: (error) => errors.push(error),
  });
  onTestFinished(live.close);
  return { live, changes, errors };
}

describeEtcd('a fleet', () => {
  test('fifty watchers all reach the last of 100 writes, and never see half of one or go back', async () => {
    const members = await startCluster(3, { flags: { 'election-timeout': 2000 } });
    await eventually(() => write(members[0], 0));
    const fleet = await Promise.all(Array.from({ length: 50 }, (_, index) => instanceAt(members[index % 3])));
    for (let value = 1; value <= 100; value++) await eventually(() => write(members[value % 3], value));

    await eventually(() => expect(fleet.map(({ live }) => live.current.first)).toEqual(Array(50).fill(100)));
    for (const { changes, errors } of fleet) {
      const rising = [...new Set(changes.map(({ first }) => first))].sort((a, b) => a - b);
      expect(changes).toEqual(rising.map((value) => ({ first: value, second: value })));
      expect(errors).toEqual([]);
    }
  });

  test('an instance keeps its values through a bad write and an outage', async () => {
    const server = await startEtcd();
    await write(server, 1);
    const { live, changes, errors } = await instanceAt(server);
    await server.put({ '/app/first': '2', '/app/second': 'two' });
    await eventually(() => expect(errors).toMatchObject([{ issues: [{ code: 'invalid', key: '/app/second' }] }]));
    await server.kill();
    await eventually(() => expect(errors.join()).toContain('etcd cannot be watched'));
    expect(live.current).toEqual({ first: 1, second: 1 });

    await server.start();
    await write(server, 3);
    await eventually(() => expect(changes).toEqual([{ first: 3, second: 3 }]));
  });
});
