import type { Client } from '../client/client.js';
import type { Reply } from '../client/reply.js';
import type { VaultOptions } from '../options.js';
import type { Variables } from '../variables.js';
import { tokenOf } from './credentials.js';
import { LockoutGuard } from './lockout.js';
import { type Method, methodOf } from './methods.js';

/** What a task throws when Vault does not know its token. */
export class TokenRefused extends Error {}

type Task<Result> = (token: string | undefined) => Promise<Result>;

/** A token from a login. */
interface Lease {
  readonly token: string;
  /** The address and namespace that gave it. The variables may name others at the next load. */
  readonly issuer: string;
  readonly renewAt: number;
}

/** Has one provider's token: the one that is given, or one from a login, which it renews and replaces. */
export class Session {
  readonly #options: VaultOptions;
  readonly #lockout = new LockoutGuard();
  #lease: Lease | undefined;
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(options: VaultOptions) {
    this.#options = options;
  }

  async withToken<Result>(client: Client, variables: Variables, task: Task<Result>): Promise<Result> {
    const method = methodOf(this.#options);
    if (!method) return this.#withGivenToken(variables, task);

    // Vault decides when a token is over: it may be revoked or used up before its time.
    for (let attempt = 0; attempt < 2; attempt++) {
      const token = await this.#leasedToken(client, method, variables);
      try {
        return await task(token);
      } catch (error) {
        if (!(error instanceof TokenRefused)) throw error;
        if (this.#lease?.token === token) this.#lease = undefined;
      }
    }
    throw new Error(
      "was not read: Vault refused the token of a new login; check the role's token_ttl and token_bound_cidrs",
    );
  }

  /** With none, the request is still sent, since an agent at the address may add its own. */
  async #withGivenToken<Result>(variables: Variables, task: Task<Result>): Promise<Result> {
    const source = this.#options.token === undefined ? 'VAULT_TOKEN' : 'the token option';
    const given = this.#options.token === undefined ? variables('VAULT_TOKEN') : this.#options.token;
    try {
      return await task(given === undefined ? undefined : await tokenOf(given, source));
    } catch (error) {
      if (!(error instanceof TokenRefused)) throw error;
      throw new Error(
        given === undefined
          ? 'needs a token; set VAULT_TOKEN, or give the token, appRole or kubernetes option'
          : `was not read: ${source} has expired, was revoked, or is for another server or namespace; get a new token`,
      );
    }
  }

  async #leasedToken(client: Client, method: Method, variables: Variables): Promise<string> {
    const held = this.#leaseFor(client);
    if (held) return performance.now() < held.renewAt ? held.token : this.#renew(client, held);

    // Outside the turn, which a function that never answers would hold for good.
    const body = await method.body(variables);
    // Loads that overlap share one login, since a secret ID may be good for only one.
    const turn = this.#lastTurn.then(() => this.#leaseFor(client)?.token ?? this.#logIn(client, method, body));
    this.#lastTurn = turn.catch(() => {});
    return turn;
  }

  #leaseFor(client: Client): Lease | undefined {
    return this.#lease?.issuer === issuerOf(client) ? this.#lease : undefined;
  }

  async #logIn(client: Client, method: Method, body: object): Promise<string> {
    const login = JSON.stringify([issuerOf(client), body]);
    this.#lockout.check(login);
    const reply = await client.call([...method.mount, 'login'], { body });
    const token = reply.body.auth?.client_token;
    if (token) {
      this.#lockout.accepted();
      this.#lease = { token, issuer: issuerOf(client), renewAt: renewalAfter(reply) };
      return token;
    }
    const cause = reply.body.auth
      ? 'it asks for a second factor; exempt this login from MFA'
      : method.whyRefused(reply);
    const why = `was not read: ${client.server.address} refused the login at ${method.mount.join('/')}: ${cause} (HTTP ${reply.status})`;
    if (method.locksOut) this.#lockout.refused(login, why);
    throw new Error(why);
  }

  /**
   * A token that Vault will not renew is used until it is refused. In its last second, that refusal is an HTTP 500.
   * If the server itself is at fault, the request that follows says so.
   */
  async #renew(client: Client, lease: Lease): Promise<string> {
    const { token } = lease;
    const reply = await client.call(['auth', 'token', 'renew-self'], { token, body: {} }).catch(() => undefined);
    if (reply && this.#lease === lease) this.#lease = { ...lease, renewAt: renewalAfter(reply) };
    return token;
  }
}

const issuerOf = ({ server }: Client): string => `${server.address} ${server.namespace ?? ''}`;

/** Half-way through the token's life. */
function renewalAfter({ body: { auth } }: Reply): number {
  return auth?.renewable && auth.lease_duration ? performance.now() + (auth.lease_duration * 1000) / 2 : Infinity;
}
