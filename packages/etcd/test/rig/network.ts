import { connect, createServer } from 'node:net';
import { listening } from '../../../remote/test/rig/network.js';

/** A relay in front of a server, with the faults of a network. */
export async function relayTo({ url }) {
  const links = new Set();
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
    /** The open connections carry nothing more and never close, as when a firewall forgets them. */
    forget() {
      for (const [client, upstream] of links) upstream.unpipe(client);
    },
  };
  const server = createServer((client) =>
    client.once('data', async (start) => {
      client.pause();
      const call = /\/v3\/(\S+)/.exec(start)[1];
      relay.calls.push(call);
      if ((await relay.before(call)) === false || client.destroyed) return client.destroy();
      const upstream = connect(new URL(url).port, '127.0.0.1').on('error', () => client.destroy());
      const link = [client, upstream];
      links.add(link);
      client.on('close', () => links.delete(link) && upstream.destroy());
      upstream.write(start);
      client.pipe(upstream).pipe(client);
    }),
  );
  relay.url = await listening(server);
  return relay;
}
