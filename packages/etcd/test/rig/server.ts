import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { reservePorts } from '../../../remote/test/rig/ports.js';
import { describeWith } from '../../../remote/test/rig/tools.js';
import { Admin } from './admin.js';
import { eventually } from './observe.js';

export const describeEtcd = (name, body, tools = ['etcd']) => describeWith(tools, name, body);

/** One etcd process, with a client that writes to it. */
class Server extends Admin {
  #child;
  #argv;
  dir = mkdtempSync(join(tmpdir(), 'cfgstack-etcd-'));

  constructor(url, flags, tls) {
    super(url, tls, flags['host-whitelist']);
    this.#argv = Object.entries({ ...flags, 'data-dir': this.dir }).map(([name, value]) => `--${name}=${value}`);
  }

  async start() {
    const child = spawn('etcd', this.#argv, { stdio: ['ignore', 'ignore', 'pipe'], env: { PATH: process.env.PATH } });
    this.#child = child;
    const kill = () => child.kill('SIGKILL');
    process.on('exit', kill);
    child.on('exit', () => process.off('exit', kill));
    let log = '';
    await new Promise((resolve, reject) => {
      child.stderr.on('data', (chunk) => {
        log = log.slice(-4000) + chunk;
        if (/serving (insecure )?client (requests|traffic)/.test(log)) resolve();
      });
      child.on('error', reject).on('close', () => reject(new Error(`etcd ended:\n${log}`)));
    });
    await eventually(() => this.call('maintenance/status'));
  }

  async kill() {
    if (this.#child?.kill('SIGKILL')) await once(this.#child, 'exit');
  }

  /** The kernel still accepts its connections, and nothing answers them. */
  hang() {
    this.#child.kill('SIGSTOP');
  }

  wipe() {
    rmSync(this.dir, { recursive: true, force: true });
  }
}

/** Starts the members of a new cluster. They end with the test, or when `cleanUp` says. */
export async function startCluster(size, { flags = {}, tls, cleanUp = onTestFinished } = {}) {
  const ports = await reservePorts(2 * size);
  const peers = ports.slice(size).map((port) => `http://127.0.0.1:${port}`);
  const servers = peers.map((peer, index) => {
    const url = `${tls ? 'https' : 'http'}://127.0.0.1:${ports[index]}`;
    const own = {
      name: `m${index}`,
      'listen-client-urls': url,
      'advertise-client-urls': url,
      'listen-peer-urls': peer,
      'initial-advertise-peer-urls': peer,
      'initial-cluster': peers.map((each, place) => `m${place}=${each}`),
      'heartbeat-interval': size > 1 ? 50 : 20,
      'election-timeout': size > 1 ? 500 : 100,
      'bcrypt-cost': 4,
      'max-txn-ops': 5000,
    };
    return new Server(url, { ...own, ...flags }, tls);
  });
  cleanUp(async () => {
    await Promise.all(servers.map((server) => server.kill()));
    for (const server of servers) server.wipe();
  });
  await Promise.all(servers.map((server) => server.start()));
  return servers;
}

export const startEtcd = async (options) => (await startCluster(1, options))[0];
