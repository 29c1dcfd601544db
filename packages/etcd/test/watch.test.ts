import { runNode, scratch } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { relayTo } from './rig/network.js';
import { eventually, follow, levelOf, providerAt } from './rig/observe.js';
import { describeEtcd, startEtcd } from './rig/server.js';

async function startRelayed() {
  const server = await startEtcd();
  await server.put({ '/app/level': 'one' });
  return { server, relay: await relayTo(server) };
}

/** A watch that has loaded the first value. */
async function watching(options) {
  const { server, relay } = await startRelayed();
  const provider = providerAt(relay, options);
  const seen = follow(provider);
  await seen.reaches('one');
  const reconnects = (times) => {
    const goal = relay.count('watch') + times;
    return eventually(() => expect(relay.count('watch')).toBeGreaterThanOrEqual(goal));
  };
  return { server, relay, provider, seen, reconnects };
}

describeEtcd('watch', () => {
  test('tells once of each revision under the prefix, and of no other', async () => {
    const { server, seen } = await watching();
    await server.put({ '/application/level': 'x', '/app': 'x', '/app0': 'x' });
    await server.put({ '/app/level': 'two', '/app/other': 'x' });
    await seen.reaches('two');
    await server.delete('/app/level');
    await seen.reaches('default');
    expect(seen).toMatchObject({ changes: 3, errors: [] });
  });

  test('a write after a load and before the watch is not lost, though another load saw it', async () => {
    const { server } = await startRelayed();
    const provider = providerAt(server);
    expect(await levelOf(provider)).toBe('one');
    await server.put({ '/app/level': 'two' });
    await levelOf(provider);
    await follow(provider).reaches('two');
  });

  test('a write after the watch and a load, while the stream is still opening, is not lost', async () => {
    const { server, relay } = await startRelayed();
    const provider = providerAt(relay);
    let loaded = '';
    relay.before = async (call) => {
      if (call !== 'watch') return;
      loaded = await levelOf(provider);
      await server.put({ '/app/level': 'two' });
    };
    await follow(provider).reaches('two');
    expect(loaded).toBe('one');
  });

  test('goes on after a restart, and reports each try that fails', async () => {
    const { server, seen, reconnects } = await watching();
    await server.kill();
    await reconnects(3);
    const failure = { message: expect.stringContaining('etcd cannot be watched') };
    expect(seen.errors.slice(0, 2)).toMatchObject([failure, failure]);
    await server.start();
    await server.put({ '/app/level': 'two' });
    await seen.reaches('two');
    seen.errors.length = 0;
    await server.kill();
    await eventually(() => expect(seen.errors).not.toEqual([]));
  });

  test('starts while the server is down', async () => {
    const { server } = await startRelayed();
    await server.kill();
    const seen = follow(providerAt(server));
    await eventually(() => expect(seen.errors).not.toEqual([]));
    await server.start();
    await seen.reaches('one');
  });

  test('goes on through a compaction', async () => {
    const { server, seen } = await watching();
    await server.put({ '/elsewhere': 'x' });
    await server.compact();
    await server.put({ '/app/level': 'two' });
    await seen.reaches('two');
    expect(seen.errors).toEqual([]);
  });

  test.each([
    ['write', (server) => server.put({ '/app/level': 'two' }).then(() => server.put({ '/elsewhere': 'x' })), 'two'],
    ['delete', (server) => server.delete('/app/level'), 'default'],
  ])('sees a %s that was compacted while it was cut off', async (_, change, level) => {
    const { server, relay, seen } = await watching();
    relay.cut();
    await change(server);
    await server.compact();
    relay.mend();
    await seen.reaches(level);
  });

  test('sees a new cluster that has another value at the same revision', async () => {
    const { server, relay, seen } = await watching();
    relay.cut();
    await server.kill();
    server.wipe();
    await server.start();
    await server.put({ '/app/level': 'two' });
    relay.mend();
    await seen.reaches('two');
  });

  test('notices a connection that died silently', async () => {
    const { server, relay, seen } = await watching({ heartbeat: 1000 });
    await relay.forget();
    await server.put({ '/app/level': 'two' });
    await seen.reaches('two');
  });

  test('notices a change that a load saw, and that was undone, while the connection was dead', async () => {
    const { server, relay, provider, seen } = await watching({ heartbeat: 1000 });
    let isUndone = false;
    await relay.forget();
    relay.before = (call) => call !== 'watch' || eventually(() => expect(isUndone).toBe(true));
    await server.put({ '/app/level': 'two' });
    seen.level = await levelOf(provider);
    await server.put({ '/app/level': 'one' });
    isUndone = true;
    await seen.reaches('one');
  });

  test('reports a server that hangs', async () => {
    const { server, seen } = await watching({ heartbeat: 200, timeout: 1500 });
    server.hang();
    await eventually(() => expect(seen.errors.at(-1)?.message).toContain('gave no answer'));
  });

  test('tells again of a change whose load failed', async () => {
    const { server, relay } = await startRelayed();
    const provider = providerAt(relay, { heartbeat: 1000 });
    // Only the load is refused: a watch that could not connect would never tell of the change at all.
    const seen = follow(provider, () => {
      if (seen.level === 'one' && seen.failedLoads === 0) relay.before = () => false;
      return levelOf(provider).finally(relay.mend);
    });
    await seen.reaches('one');
    await server.put({ '/app/level': 'two' });
    await eventually(() => expect(seen.failedLoads).toBe(1));
    await seen.reaches('two');
  });

  test('a heartbeat that finds no change tells of none, and leaves no connection behind', async () => {
    const { server, relay, seen, reconnects } = await watching({ heartbeat: 100 });
    await server.put({ '/app/level': 'two' });
    await seen.reaches('two');
    await reconnects(2);
    const { changes } = seen;
    await server.put({ '/elsewhere': 'x' });
    await reconnects(4);
    expect(seen).toMatchObject({ changes, errors: [] });
    seen.stop();
    await eventually(() => expect(relay.open()).toBe(0));
  });

  test('listeners that throw, and a stop of another watch, do not end it', async () => {
    const { server, provider, seen } = await watching();
    const thrown = new Error('from the listener');
    const errors = [];
    const fail = (error) => {
      if (error) errors.push(error);
      throw thrown;
    };
    onTestFinished(provider.watch(fail, fail));
    await eventually(() => expect(errors).toEqual([thrown]));
    seen.stop();
    await server.put({ '/app/level': 'two' });
    await eventually(() => expect(errors).toEqual([thrown, thrown]));
    expect(seen.changes).toBe(1);
  });

  test.each([
    ['connected', () => {}, 'const stop = provider.watch(() => stop(), console.error)'],
    ['connecting', (server) => server.hang(), 'setTimeout(provider.watch(console.error, console.error), 100)'],
    ['just called', (server) => server.hang(), 'provider.watch(console.error, console.error)()'],
    ['waiting to retry', (server) => server.kill(), 'const stop = provider.watch(console.error, () => stop())'],
  ])('stopped while %s, it lets the process exit', async (_, prepare, statement) => {
    const server = await startEtcd();
    await prepare(server);
    const program = scratch().write(
      'program.mjs',
      `import { etcd } from '@cfgstack/etcd';
      const provider = etcd({ endpoints: process.argv[2], timeout: 3_600_000, heartbeat: 3_600_000 });
      ${statement};`,
    );
    expect(runNode([program, server.url])).toMatchObject({ status: 0, stderr: '' });
  });
});
