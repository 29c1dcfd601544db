import type { Secret } from '@cfgstack/core';
import type { FileOptions, Format, TreeOptions } from '@cfgstack/file';
import type { PollingOptions, ProxyOption, TlsOptions } from '@cfgstack/remote';

export type Address = string | URL | Secret<string | URL>;

export type HeaderValues = Readonly<Record<string, string | Secret<string> | undefined>>;

/** The options of a request. */
export interface RequestOptions extends PollingOptions {
  /** Sent to the URL's own origin, and to no other. A function is called for each try, so it may renew a token. */
  readonly headers?: HeaderValues | (() => HeaderValues | PromiseLike<HeaderValues>);
  /** An authority to trust, and a client certificate. They need `node:https`. */
  readonly tls?: TlsOptions;
  /** A proxy's URL, or `true` to follow `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`. It needs `node:https`. */
  readonly proxy?: ProxyOption;
  /** How often a request is sent again after a failure that may pass. The default is 2. */
  readonly retries?: number;
  /** HTTP 404 and 410 set nothing. Any other failure is still an error. */
  readonly optional?: boolean;
  /** The largest file that is read, counted after decompression. The default is 16 MiB. */
  readonly maxBytes?: number;
  /** Keeps all of its values out of issues and `explain`. */
  readonly secret?: boolean;
}

/** The request's options, and those of the format, less the ones that find a file on disk. */
export type HttpOptions<Options extends FileOptions = TreeOptions> = RequestOptions &
  Omit<NoInference<Options>, 'searchPaths' | 'profile'> & {
    /** The file's format, such as `yaml` or `dotenv`. */
    readonly format: { readonly format: Format<Options> };
  };

/** Lets `format` alone say what the options are. TypeScript's own `NoInfer` needs 5.4. */
type NoInference<Type> = [Type][Type extends unknown ? 0 : never];

/** Those that the file kit does not know. */
export const OPTION_NAMES = ['format', 'headers', 'tls', 'proxy', 'retries', 'timeout', 'interval', 'secret'];

/** The file kit checks the others, and a wrong `retries`, `timeout` or `interval` is an error. */
export const OPTION_TYPES = {
  headers: ['object', 'function'],
  tls: ['object'],
  proxy: ['boolean', 'string', 'object'],
  optional: ['boolean'],
  secret: ['boolean'],
} as const;
