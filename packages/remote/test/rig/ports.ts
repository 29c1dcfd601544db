import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** Below the ports that a system hands out by itself, which any program may be given while a test's server is down. */
const RANGE = [20_000, 32_768];

/** Loopback ports that nothing listens on, and that no other test gets while this process lives. */
export const reservePorts = (count) => Promise.all(Array.from({ length: count }, reservePort));

/** The address of a server that is down. */
export const deadServer = async () => ({ url: `http://127.0.0.1:${await reservePort()}` });

/** The UDP port of the same number serves as a lock between processes, and leaves the TCP port free. */
async function reservePort() {
  for (;;) {
    const port = randomInt(...RANGE);
    const lock = createSocket('udp4').unref();
    try {
      await once(lock.bind(port, '127.0.0.1'), 'listening');
      const trial = createServer().listen(port, '127.0.0.1');
      await once(trial, 'listening');
      await once(trial.close(), 'close');
      return port;
    } catch (error) {
      lock.close();
      if (error.code !== 'EADDRINUSE') throw error;
    }
  }
}
