import { watch } from '@cfgstack/watch';
import { managerOf, withGrowingLimit } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { startNginx } from '../../http/test/rig/nginx.js';
import { describeWith } from '../../remote/test/rig/tools.js';
import { relayTo } from './rig/network.js';
import { eventually, follow, LEVEL, providerAt } from './rig/observe.js';
import { startEtcd } from './rig/server.js';

async function behindNginx(directives = '') {
  const server = await startEtcd();
  await server.put({ '/app/level': 'one' });
  const { plain } = await startNginx(() => `location / { proxy_pass ${server.url}; ${directives} }`);
  return { server, proxy: { url: plain } };
}

describeWith(['etcd', 'nginx', 'openssl'], 'a watch behind nginx', () => {
  test('polls while the stream is buffered, and says how to mend that', () =>
    withGrowingLimit(500, async (timeout) => {
      const { server, proxy } = await behindNginx();
      const seen = follow(providerAt(proxy, { timeout }));
      await seen.reaches('one');
      await server.put({ '/app/level': 'two' });
      await seen.reaches('two');
      await eventually(() => expect(seen.errors.join()).toMatch(/is polled.*proxy_buffering off/s));
      seen.stop();
    }));

  test('has its stream with the setting that it advises', async () => {
    const { server, proxy } = await behindNginx('proxy_buffering off;');
    const seen = follow(providerAt(proxy));
    await seen.reaches('one');
    await server.put({ '/app/level': 'two' });
    await seen.reaches('two');
    expect(seen.errors).toEqual([]);
  });
});

describeWith(['etcd'], 'a watch whose stream is refused', () => {
  async function withoutStream() {
    const server = await startEtcd();
    await server.put({ '/app/level': 'one' });
    const relay = await relayTo(server);
    const passReads = () => {
      relay.before = (call) => call !== 'watch';
    };
    passReads();
    return { relay, passReads };
  }

  test('says so once, and tells of no change when there is none', async () => {
    const { relay } = await withoutStream();
    const seen = follow(providerAt(relay));
    await eventually(() => expect(relay.count('watch')).toBeGreaterThan(4));
    expect(seen).toMatchObject({ changes: 1, errors: [{ message: expect.stringContaining('is polled') }] });
  });

  test('is behind in each outage, and not between them', async () => {
    const { relay, passReads } = await withoutStream();
    const live = await watch(managerOf(providerAt(relay)), LEVEL, { onError() {} });
    onTestFinished(live.close);
    for (let outage = 0; outage < 2; outage++) {
      relay.cut();
      await eventually(() => expect(live.status.behind).toBe(true));
      passReads();
      await live.reload();
      await eventually(() => expect(live.status.behind).toBe(false));
    }
  });
});
