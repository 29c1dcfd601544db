import type { Secret } from '@cfgstack/core';
import type { TlsOptions } from '../tls.js';

/** A proxy's URL, or `true` for the one that `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY` choose. */
export type ProxyOption = boolean | string | URL | Secret<string | URL>;

/** One HTTP request. */
export interface HttpRequest {
  /** The default is `GET`. */
  readonly method?: string;
  /** Under names in lower case. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
  readonly tls?: TlsOptions;
  readonly proxy?: ProxyOption;
  /** Ends the connection. Abort it when you are done, if the answer's body may be left unread. */
  readonly signal: AbortSignal;
}

/** A response whose body is still to be read. */
export interface HttpAnswer {
  readonly status: number;
  readonly headers: Headers;
  /** To end a message about a bad status with. It is a line on the proxy that may have given it, or else empty. */
  readonly proxyNote: string;
  /** Reads the body, decompressed. It rejects one that is cut short, or longer than `maxBytes` (by default 16 MiB). */
  read(maxBytes?: number): Promise<Uint8Array>;
}

/** A response as either client gives it. */
export interface Incoming extends Omit<HttpAnswer, 'read' | 'proxyNote'> {
  /** Decompressed. */
  readonly body: AsyncIterable<Uint8Array> | null;
}
