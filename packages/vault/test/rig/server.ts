import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, beforeEach, onTestFinished, vi } from 'vitest';
import { reservePorts } from '../../../remote/test/rig/ports.js';
import { vault } from '../../src/index.js';

export const ROOT_TOKEN = 'root-canary';

/** Keeps each test of the file from the developer's own Vault. */
export function hideVariables() {
  beforeEach(() => {
    for (const name of Object.keys(process.env)) if (name.startsWith('VAULT_')) vi.stubEnv(name, undefined);
  });
}

/** One server for the enclosing `describe`. Its members are set before the first test. */
export function useVault() {
  const server = {};
  beforeAll(async () => {
    Object.assign(server, await start([]));
    await server.mount('old', 1);
  });
  afterAll(() => server.stop?.());
  return server;
}

/** A server for one test. */
export async function startVault(...flags) {
  const server = await start(flags);
  onTestFinished(server.stop);
  return server;
}

/** Runs the `vault` program in a home of its own, until `stop`. Resolves once it has printed `ready`. */
export async function launch(argv, ready) {
  const home = mkdtempSync(join(tmpdir(), 'vault-'));
  const env = { PATH: process.env.PATH, HOME: home };
  const child = spawn('vault', argv, { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = () => child.kill('SIGKILL');
  process.on('exit', kill);
  let log = '';
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        log += chunk;
        if (log.includes(ready)) resolve();
      });
    }
    child.on('error', reject).on('close', () => reject(new Error(`vault ended:\n${log}`)));
  });
  async function stop() {
    process.off('exit', kill);
    if (kill()) await once(child, 'exit');
    rmSync(home, { recursive: true, force: true });
  }
  return { env, log, stop };
}

/** A real `vault server -dev` on loopback, with KV 2 at `secret`. */
async function start(flags) {
  const [port] = await reservePorts(1);
  const address = `http://127.0.0.1:${port}`;
  const dev = ['-dev', '-dev-no-store-token', `-dev-root-token-id=${ROOT_TOKEN}`];
  const { env, log, stop } = await launch(
    ['server', ...dev, `-dev-listen-address=127.0.0.1:${port}`, ...flags],
    'Development mode should NOT be used',
  );

  /** Calls the API as root. A body that is text is sent as it is. */
  async function api(path, body, method = body ? 'POST' : 'GET') {
    const sent = typeof body === 'string' ? body : JSON.stringify(body);
    const headers = { 'x-vault-token': ROOT_TOKEN, connection: 'close' };
    const response = await fetch(`${address}/v1/${path}`, { method, headers, body: sent });
    const text = await response.text();
    // A new KV 2 engine refuses requests for a moment.
    if (/Upgrading from non-versioned|Waiting for the primary/.test(text)) return api(path, body, method);
    if (!response.ok) throw new Error(`${method} ${path} gave ${response.status}: ${text}`);
    return text && JSON.parse(text);
  }

  return {
    address,
    api,
    stop,
    mount: (path, version) => api(`sys/mounts/${path}`, { type: 'kv', options: { version: `${version}` } }),
    /** Writes `secret/NAME`. */
    put: (name, data) => api(`secret/data/${name}`, { data }),
    allow: (policy, path) =>
      api(`sys/policies/acl/${policy}`, { policy: `path "${path}" { capabilities = ["read"] }` }),
    token: async (settings) => (await api('auth/token/create', settings)).auth.client_token,
    seal: () => api('sys/seal', {}),
    unseal: () => api('sys/unseal', { key: /Unseal Key: (\S+)/.exec(log)[1] }),
    /** What Vault's own command prints. */
    async cli(argv, variables = { VAULT_ADDR: address, VAULT_TOKEN: ROOT_TOKEN }) {
      return (await promisify(execFile)('vault', argv, { env: { ...env, ...variables } })).stdout;
    },
    /** The provider, as root unless the options have a login. */
    provider(path, options = {}) {
      const login = options.appRole || options.kubernetes ? {} : { token: ROOT_TOKEN };
      return vault({ address, path, ...login, ...options });
    },
  };
}
