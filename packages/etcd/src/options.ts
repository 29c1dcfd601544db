import type { Secret } from '@cfgstack/core';
import type { TlsOptions } from '@cfgstack/remote';

/** Certificates for `https:` endpoints. */
export interface EtcdTlsOptions extends TlsOptions {}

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
