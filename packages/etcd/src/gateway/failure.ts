import { describeNetworkError } from '@cfgstack/remote';

/**
 * What may help after a failure: `next`, another member; `wait`, this member a moment later, or another;
 * `login`, a new token, once; `renew`, new tokens until one is taken; `none`, nothing, since every member would say
 * the same.
 */
export type Remedy = 'next' | 'wait' | 'login' | 'renew' | 'none';

/** Why one member gave no result. The message follows its URL, and holds no password, token or value. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly remedy: Remedy,
  ) {
    super(message);
  }
}

/** Logging in to a cluster that has authentication off gives this. */
export const AUTH_OFF = 'has authentication off';

const MOVED_GATEWAY = 'if it has --listen-client-http-urls (from 3.5.8), the gateway is only at those URLs';

export const notEtcd = (status?: number): Failure =>
  new Failure(
    `did not answer as etcd does${status ? ` (HTTP ${status})` : ''}; ` +
      `use the client URL of etcd 3.4 or later, with --enable-grpc-gateway on; ${MOVED_GATEWAY}`,
    'next',
  );

const STATUSES: Readonly<Record<number, readonly [string, Remedy]>> = {
  421: ["does not serve this host name (HTTP 421); add it to etcd's --host-whitelist, or to the proxy's names", 'next'],
  502: ['is a proxy that cannot reach etcd (HTTP 502); check the members behind it', 'wait'],
  503: ['is a proxy with no member ready (HTTP 503); check the members behind it, and its health checks', 'wait'],
  504: ['is a proxy that etcd did not answer in time (HTTP 504); check the members behind it', 'wait'],
};

/** For an answer that is not one of the gateway's messages. */
export function failureOfStatus(status = 0): Failure {
  const known = STATUSES[status];
  return known ? new Failure(...known) : notEtcd(status);
}

const STALE_TOKEN = 'refused each token that it issued; wait until users and roles stop changing, or raise timeout';

export const staleToken = (): Failure => new Failure(STALE_TOKEN, 'renew');

export const MAX_BYTES = 16 * 2 ** 20;

export const tooLarge = (): Failure =>
  new Failure('holds more than the limit of 16 MiB under the prefix; use a narrower prefix', 'none');

const REFUSALS: readonly (readonly [RegExp, string, Remedy])[] = [
  [/authentication is not enabled/, AUTH_OFF, 'none'],
  [/authentication failed/, 'refused the login; check the username and password options', 'none'],
  [/user name is empty/, 'needs a login; set the username and password options', 'login'],
  // Some releases refuse a watch in these words when only its token has expired.
  [/permission denied/, "denied permission; grant the user's role read access to the prefix", 'login'],
  // Any change to a user or a role outdates every JWT, even one that is a moment old.
  [/revision of auth store is old/, STALE_TOKEN, 'renew'],
  [/invalid auth token/, 'refused each token that it issued; give all members the same --auth-token', 'renew'],
  [/has been compacted|is a future revision/, 'dropped the revision while it was being read', 'wait'],
  [/no leader|leader changed/, 'has no leader; check that most of the members are up', 'wait'],
  [/too many requests/, 'is overloaded', 'wait'],
  [/request timed out/, 'timed out waiting for the other members', 'wait'],
  [
    /CommonName of client/,
    "refused the client certificate; with authentication on, etcd's gateway needs one with no Common Name",
    'none',
  ],
  [/HTTP request to an HTTPS server/, 'expects TLS; use https', 'next'],
];

/** The server's words are matched and never quoted: a proxy's error page may repeat the request. */
export function refusalOf(text: string): Failure | undefined {
  const [, message, remedy] = REFUSALS.find(([pattern]) => pattern.test(text)) ?? [];
  return message && remedy ? new Failure(message, remedy) : undefined;
}

/** A port that serves gRPC alone hangs up on HTTP/1.1, or answers it in HTTP/2. */
const GRPC_ONLY = /ECONNRESET|EPIPE|HPE_/;

/** Any error of a call, those of the network included. */
export function failureOf(error: unknown): Failure {
  if (error instanceof Failure) return error;
  const { reason } = describeNetworkError(error);
  return new Failure(GRPC_ONLY.test(reason) ? `${reason}; ${MOVED_GATEWAY}` : reason, 'next');
}
