import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { PATIENCE } from 'test-support';

const ROOT = { name: 'root', password: 'root password' };

/** What etcd answers when a busy machine has held it, or its client, up. */
const HELD_UP = /no leader|leader changed|request timed out|invalid auth token/;

const base64 = (bytes) => Buffer.from(bytes).toString('base64');

/** Does what an operator would do with etcdctl. It shares no code with the client under test. */
export class Admin {
  #tls;
  #host;
  /** Authentication is on, so calls are made as root. */
  isGuarded = false;

  /** `host` goes in the Host header, for a server that takes only that name. */
  constructor(url, tls, host) {
    this.url = url;
    this.#tls = tls;
    this.#host = host && { host };
  }

  async #post(path, body, headers) {
    const options = { method: 'POST', agent: false, headers: { ...headers, ...this.#host }, ...this.#tls };
    const request = (this.#tls ? https : http).request(`${this.url}/v3/${path}`, options).end(JSON.stringify(body));
    const [response] = await once(request, 'response');
    const answer = await text(response);
    if (response.statusCode !== 200) throw new Error(`${path}: ${answer}`);
    return JSON.parse(answer);
  }

  async call(path, body = {}) {
    const deadline = Date.now() + PATIENCE;
    for (let isRetry = false; ; isRetry = true) {
      try {
        const login = this.isGuarded ? await this.#post('auth/authenticate', ROOT) : undefined;
        return await this.#post(path, body, login && { authorization: login.token });
      } catch (error) {
        // A call that timed out may have been carried out all the same.
        if (isRetry && /already exists|has been compacted/.test(error.message)) return;
        if (!HELD_UP.test(error.message) || Date.now() > deadline) throw error;
        await sleep(50);
      }
    }
  }

  /** Writes an object's or a list's entries in one revision. */
  put(entries) {
    const success = (Array.isArray(entries) ? entries : Object.entries(entries)).map(([key, value]) => ({
      request_put: { key: base64(key), value: base64(value) },
    }));
    return this.call('kv/txn', { success });
  }

  delete(key) {
    return this.call('kv/deleterange', { key: base64(key) });
  }

  /** Drops all history before the newest revision. */
  async compact() {
    const { header } = await this.call('kv/range', { key: base64('any') });
    await this.call('kv/compaction', { revision: header.revision, physical: true });
  }

  /** Turns authentication on, with a user `app` who may read the keys under `/app/` and no others. */
  async requireLogin(password) {
    for (const user of [ROOT, { name: 'app', password }]) {
      await this.call('auth/user/add', user);
      await this.call('auth/role/add', { name: user.name });
      await this.call('auth/user/grant', { user: user.name, role: user.name });
    }
    const perm = { permType: 'READ', key: base64('/app/'), range_end: base64('/app0') };
    await this.call('auth/role/grant', { name: 'app', perm });
    await this.call('auth/enable').catch((error) => {
      // A retry is refused in these words if the first call did turn authentication on.
      if (!error.message.includes('user name is empty')) throw error;
    });
    this.isGuarded = true;
  }
}
