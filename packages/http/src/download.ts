import { type HttpAnswer, sendRequest } from '@cfgstack/remote';
import { redirectOf, targetOf } from './address.js';
import { conditionOf, type Validator, validatorOf } from './conditional.js';
import { headersOf } from './headers.js';
import type { Address, RequestOptions } from './options.js';
import { refusalOf } from './status.js';
import { isWebPage } from './web-page.js';

const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
/** 203 is 200 through a proxy. The other successes have no file, or a part of one. */
const WHOLE_FILE = [200, 203];
const NOT_MODIFIED = 304;
const ABSENT = [404, 410];

/** One reading of the URL. */
export interface Download {
  /** None for an `optional` file that is absent. */
  readonly bytes?: Uint8Array;
  readonly digest: string;
  readonly validator?: Validator;
}

/** Where the redirects ended. */
interface Arrival {
  readonly url: URL;
  readonly answer: HttpAnswer;
  /** A redirect left the first origin, so the request went without credentials. */
  readonly hasLeftOrigin: boolean;
}

/** Gets the file. With `previous` the request is conditional, where that can be trusted. */
export async function download(
  address: Address,
  options: RequestOptions,
  signal: AbortSignal,
  previous?: Download,
): Promise<Download> {
  signal.throwIfAborted();
  // Ends the connections whose bodies are left unread: those of redirects, error pages and a file that is too large.
  const requests = new AbortController();
  const close = (): void => requests.abort();
  signal.addEventListener('abort', close);
  try {
    return await receive(await follow(address, options, requests.signal, previous?.validator), options, previous);
  } finally {
    signal.removeEventListener('abort', close);
    close();
  }
}

/** Follows redirects by hand, since `fetch` would take a header such as `x-api-key` along to another origin. */
async function follow(
  address: Address,
  options: RequestOptions,
  signal: AbortSignal,
  validator: Validator | undefined,
): Promise<Arrival> {
  const { url: first, authorization } = targetOf(address);
  const own = await headersOf(options);
  if (authorization && own.authorization) throw new Error('has a login and an authorization header; give only one');
  const { tls, proxy } = options;
  if (first.protocol === 'http:' && (tls?.ca || tls?.cert || tls?.key)) {
    throw new Error('is not encrypted, but the tls option is set; use https');
  }

  let credentials = { headers: authorization ? { ...own, authorization } : own, tls };
  let hasLeftOrigin = false;
  let url = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const condition = conditionOf(validator, url);
    // Either makes a cache ask the server. But to `no-cache`, Express never answers "not modified".
    const caching = Object.keys(condition).length > 0 ? 'max-age=0' : 'no-cache';
    const headers = { 'cache-control': caching, ...credentials.headers, ...condition };
    const answer = await sendRequest(url, { headers, tls: credentials.tls, proxy, signal });
    if (!REDIRECTS.includes(answer.status)) return { url, answer, hasLeftOrigin };
    url = redirectOf(url, answer.headers.get('location'));
    // They stay behind even if a later redirect leads back, since the other origin chose where.
    hasLeftOrigin ||= url.origin !== first.origin;
    if (hasLeftOrigin) credentials = { headers: {}, tls: { ca: tls?.ca } };
  }
  throw new Error(`redirects more than ${MAX_REDIRECTS} times; check the server for a loop`);
}

async function receive(arrival: Arrival, options: RequestOptions, previous: Download | undefined): Promise<Download> {
  const { url, answer, hasLeftOrigin } = arrival;
  if (answer.status === NOT_MODIFIED && previous?.validator) {
    return { ...previous, validator: { ...previous.validator, uses: previous.validator.uses + 1 } };
  }
  // Some servers hide a file from a request without credentials by saying that there is none.
  if (ABSENT.includes(answer.status) && options.optional && !hasLeftOrigin) return { digest: '' };

  const note = hasLeftOrigin ? `\nit redirects to ${url.origin}, which gets no headers or client certificate` : '';
  if (!WHOLE_FILE.includes(answer.status)) throw refusalOf(answer, note);
  const bytes = await answer.read(options.maxBytes);
  if (isWebPage(bytes, answer.headers)) {
    throw new Error(
      `gave a web page, such as a login page, in place of the file; check the credentials, and use the raw file's URL${note}`,
    );
  }
  return { bytes, digest: await digestOf(bytes), validator: validatorOf(url, answer.headers) };
}

async function digestOf(bytes: Uint8Array): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>)).join();
}
