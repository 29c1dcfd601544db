import type { Secret } from '@cfgstack/core';

/** Certificates for `https:` endpoints. Each is PEM text or bytes, or a path or file URL, read at each connection. */
export interface EtcdTlsOptions {
  /** The authorities to trust, in place of Node's own. */
  readonly ca?: string | Uint8Array | URL;
  /** The client certificate. */
  readonly cert?: string | Uint8Array | URL;
  /** The client certificate's private key, not encrypted. */
  readonly key?: string | Uint8Array | URL | Secret<string | Uint8Array>;
}

/** Where the keys are, and how to reach them. */
export interface EtcdOptions {
  /** The members' client URLs, in the order to try them. One string may hold several, with commas between. */
  readonly endpoints: string | URL | readonly (string | URL)[];
  /** With `/app`, the key `/app/db/port` sets `db.port`. Its last `/` is optional. The default is `/`. */
  readonly prefix?: string;
  /** The etcd user to log in as. */
  readonly username?: string;
  /** That user's password. */
  readonly password?: string | Secret<string>;
  /** Certificates for `https:` endpoints. */
  readonly tls?: EtcdTlsOptions;
  /** Milliseconds for a whole load, with its login, pages and failover. The default is 5,000. */
  readonly timeout?: number;
  /** Milliseconds of silence after which a watch connects anew and compares the keys. The default is 30,000. */
  readonly heartbeat?: number;
  /** Keeps all of its values out of issues and `explain`. */
  readonly secret?: boolean;
}
