import { connect, createServer } from 'node:net';
import { expect } from 'vitest';
import { listening } from '../../../remote/test/rig/network.js';
import { eventually } from './observe.js';

/** A relay in front of a server, with the faults of a network. */
export async function relayTo({ url }) {
  const links = new Set();
  /** The links on which etcd has confirmed a watch. */
  const streams = new WeakSet();
  const relay = {
    /** The calls so far, such as `kv/range`. */
    calls: [],
    count: (call) => relay.calls.filter((each) => each === call).length,
    open: () => links.size,
    /** Awaited before a call is passed on. `false` drops the call. */
    before: () => {},
    /** Drops the open connections, and all new ones until `mend`. */
    cut() {
      relay.before = () => false;
      for (const [client] of links) client.destroy();
    },
    mend() {
      relay.before = () => {};
    },
    /** Waits for a watch's stream, which then carries nothing more and never closes, as when a firewall forgets it. */
    forget: () =>
      eventually(() => {
        const watches = [...links].filter((link) => streams.has(link));
        expect(watches).not.toEqual([]);
        for (const [client, upstream] of watches) upstream.unpipe(client);
      }),
  };

  async function admits(call, client) {
    try {
      return (await relay.before(call)) !== false && !client.destroyed;
    } catch (error) {
      // A test may end, and take its server down, while `before` is still at work on a call that was given up.
      if (server.listening) throw error;
      return false;
    }
  }

  const server = createServer((client) =>
    client.once('data', async (start) => {
      client.pause();
      const call = /\/v3\/(\S+)/.exec(start)[1];
      relay.calls.push(call);
      if (!(await admits(call, client))) return client.destroy();
      const upstream = connect(new URL(url).port, '127.0.0.1').on('error', () => client.destroy());
      const link = [client, upstream];
      links.add(link);
      client.on('close', () => links.delete(link) && upstream.destroy());
      upstream.write(start);
      client.pipe(upstream).pipe(client);
      upstream.on('data', (chunk) => chunk.includes('"created":true') && streams.add(link));
    }),
  );
  relay.url = await listening(server);
  return relay;
}
