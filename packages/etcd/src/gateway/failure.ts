/**
 * What may help after a failure: `next`, another member; `wait`, this member a moment later, or another;
 * `login`, a new token; `none`, nothing, since every member would say the same.
 */
export type Remedy = 'next' | 'wait' | 'login' | 'none';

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

export const notEtcd = (status?: number): Failure =>
  new Failure(
    `did not answer as etcd does${status ? ` (HTTP ${status})` : ''}; ` +
      'use the client URL of etcd 3.4 or later, with --enable-grpc-gateway on',
    'next',
  );

export const MAX_BYTES = 16 * 2 ** 20;

export const tooLarge = (): Failure =>
  new Failure('holds more than the limit of 16 MiB under the prefix; use a narrower prefix', 'none');

const REFUSALS: readonly (readonly [RegExp, string, Remedy])[] = [
  [/authentication is not enabled/, AUTH_OFF, 'none'],
  [/authentication failed/, 'refused the login; check the username and password options', 'none'],
  [/user name is empty/, 'needs a login; set the username and password options', 'login'],
  // Some releases refuse a watch in these words when only its token has expired.
  [/permission denied/, "denied permission; grant the user's role read access to the prefix", 'login'],
  [/invalid auth token|revision of auth store is old/, 'refused a token that it had just issued', 'login'],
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

const BREAKS: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, 'refused the connection; check that etcd is running there'],
  [/ENOTFOUND|EAI_AGAIN/, 'has a host name that does not resolve'],
  [/ALTNAME/, 'has a certificate for another host; use a name or address that it lists'],
  [/CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/, 'has a certificate that is out of date'],
  [/SELF_SIGNED|UNABLE_TO_|CERT_SIGNATURE/, 'has a certificate that is not trusted; give its authority in tls.ca'],
  [/ALERT_.*(CERTIFICATE|UNKNOWN_CA)/, 'needs a client certificate that it trusts; check tls.cert and tls.key'],
  [/EPROTO|ERR_SSL/, 'failed the TLS handshake; check that it serves https, and the tls option'],
  [/ECONNRESET|EPIPE/, 'closed the connection; check that it is up, http against https, and any client certificate'],
];

/** Explains an error from the network by its code alone. */
export function failureOf(error: unknown): Failure {
  if (error instanceof Failure) return error;
  const code = (error as NodeJS.ErrnoException).code ?? (error as Error).name;
  const message = BREAKS.find(([pattern]) => pattern.test(code))?.[1] ?? 'could not be read';
  return new Failure(`${message} (${code})`, 'next');
}
