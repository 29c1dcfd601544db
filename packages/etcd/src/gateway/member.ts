import type { Settings } from '../settings.js';
import { AUTH_OFF, failureOf, notEtcd } from './failure.js';
import { post, type Replies, type Reply } from './post.js';

/** The first message of a call, and those still to come. */
export type Opened = readonly [first: Reply, rest: Replies];

async function only(opening: Promise<Opened>): Promise<Reply> {
  const [first, rest] = await opening;
  await rest.return();
  return first;
}

/** One endpoint, and the login held there. */
export class Member {
  readonly #settings: Settings;
  /** Empty while the cluster has authentication off. */
  #token: string | undefined;

  constructor(
    readonly url: string,
    settings: Settings,
  ) {
    this.#settings = settings;
  }

  /** Makes a call that has one answer. */
  ask(path: string, body: object, signal: AbortSignal): Promise<Reply> {
    return only(this.open(path, body, signal));
  }

  /** Starts a call, and logs in first where the token is absent or has expired. */
  async open(path: string, body: object, signal: AbortSignal): Promise<Opened> {
    const held = this.#token;
    if (held !== undefined) {
      try {
        return await this.#send(path, body, signal, held);
      } catch (error) {
        // Dropped after any failure: a cluster restored from a backup hangs on a token that is newer than its log.
        if (this.#token === held) this.#token = undefined;
        const { remedy } = failureOf(error);
        if (remedy !== 'login' && remedy !== 'renew') throw error;
      }
    }
    const token = await this.#logIn(signal);
    this.#token = token;
    try {
      return await this.#send(path, body, signal, token);
    } catch (error) {
      if (failureOf(error).remedy === 'renew' && this.#token === token) this.#token = undefined;
      throw error;
    }
  }

  async #logIn(signal: AbortSignal): Promise<string | undefined> {
    const { user } = this.#settings;
    if (!user) return undefined;
    try {
      const { token } = await only(this.#send('auth/authenticate', user, signal));
      if (!token) throw notEtcd();
      return token;
    } catch (error) {
      // As etcd's own client does, so that a fleet can get its passwords before authentication is turned on.
      if (failureOf(error).message === AUTH_OFF) return '';
      throw error;
    }
  }

  async #send(path: string, body: object, signal: AbortSignal, token?: string): Promise<Opened> {
    const replies = post(`${this.url}/v3/${path}`, { body, token, signal, tls: this.#settings.tls });
    return [(await replies.next()).value as Reply, replies];
  }
}
