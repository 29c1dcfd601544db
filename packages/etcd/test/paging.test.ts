import { field } from '@cfgstack/core';
import { managerOf } from 'test-support';
import { expect, test } from 'vitest';
import { relayTo } from './rig/network.js';
import { providerAt, sourceError } from './rig/observe.js';
import { describeEtcd, startEtcd } from './rig/server.js';

const NAMES = Array.from({ length: 2500 }, (_, index) => `k${index}`);
const keys = (value) => NAMES.map((name) => [`/app/all/${name}`, value]);
const config = (value) => ({ all: Object.fromEntries(NAMES.map((name) => [name, value])) });

/** Loads three pages, and runs `meddle` between the first two. */
async function loadAcross(meddle) {
  const server = await startEtcd();
  await server.put(keys('old'));
  const relay = await relayTo(server);
  relay.before = () => relay.calls.length !== 2 || meddle(server);
  const loaded = await managerOf(providerAt(relay)).loadAsync({ all: field.record(field.string()) });
  return { loaded, pages: relay.calls.length };
}

describeEtcd('paging', () => {
  test('every page is read at the revision of the first', async () => {
    const { loaded, pages } = await loadAcross((server) => server.put([...keys('new'), ['/app/all/z', 'new']]));
    expect(loaded).toEqual(config('old'));
    expect(pages).toBe(3);
  });

  test('a compaction between pages starts the load again', async () => {
    const { loaded, pages } = await loadAcross((server) => server.put(keys('new')).then(() => server.compact()));
    expect(loaded).toEqual(config('new'));
    expect(pages).toBe(5);
  });

  test('reads 16 values of a million bytes, and names the limit at 17', async () => {
    const server = await startEtcd();
    const value = 'x'.repeat(1_000_000);
    for (let index = 0; index < 16; index++) await server.put({ [`/app/all/${index}`]: value });
    const { all } = await managerOf(providerAt(server)).loadAsync({ all: field.list(field.string()) });
    expect(all.filter((item) => item === value).length).toBe(16);
    await server.put({ '/app/all/16': value });
    expect((await sourceError(providerAt(server))).message).toContain('limit of 16 MiB');
  });
});
