import { readBody } from './body.js';
import { codingsOf } from './codings.js';
import { throwAsNetworkError } from './failure.js';
import { sendWithNode } from './node-client.js';
import { proxyFor } from './proxy.js';
import type { HttpAnswer, HttpRequest, Incoming } from './types.js';

/**
 * Sends one request, and follows no redirect. What it and `read` throw is worded for a store's `fetch`: it starts with
 * a verb, quotes nothing that was sent, and is a `TransientError` if a retry may help.
 */
export async function sendRequest(url: URL, request: HttpRequest): Promise<HttpAnswer> {
  const proxy = await proxyFor(url, request.proxy);
  const { tls } = request;
  // Compression would cost a second request: see `sendWithFetch`.
  const sent = { ...request, headers: { 'accept-encoding': 'identity', ...request.headers } };
  const needsNode = proxy || tls?.ca || tls?.cert || tls?.key;
  const { status, headers, body } = await (needsNode ? sendWithNode(url, sent, proxy) : sendWithFetch(url, sent));
  return { status, headers, proxyNote: noteOn(proxy, url), read: (maxBytes) => readBody(body, maxBytes) };
}

/** Without a tunnel, a proxy's own 401 or 500 looks just like the server's. */
function noteOn(proxy: URL | undefined, { protocol }: URL): string {
  if (!proxy || protocol === 'https:') return '';
  return `\nthat answer may be from the proxy ${proxy.origin} itself; check its login, and that it reaches the server`;
}

/**
 * `fetch` comes first, since it runs everywhere and a program may have given it a dispatcher or replaced it. Where it
 * could pass off part of a body as the whole, a GET is sent again through `node:http`, which cannot.
 */
async function sendWithFetch(url: URL, request: HttpRequest): Promise<Incoming> {
  const { method = 'GET', headers, body, signal } = request;
  const response = await fetch(url, { method, headers, body, signal, redirect: 'manual' }).catch(throwAsNetworkError);
  if (method !== 'GET' || !response.ok || !mayHideCut(response.headers)) return response;
  await response.body?.cancel().catch(() => {});
  return sendWithNode(url, request).catch((error: Error) => {
    error.message += '\nits answer was compressed or had no length, so it was asked again without fetch, to check that';
    error.message += ' it is whole; if it is behind a proxy, set the proxy option';
    throw error;
  });
}

/** Node's `fetch` gives what it can of a cut compressed stream, and takes a closed connection for the last chunk. */
function mayHideCut(headers: Headers): boolean {
  if (!globalThis.process?.versions?.undici) return false;
  const endsByClosing = headers.has('transfer-encoding') && /close/i.test(headers.get('connection') ?? '');
  return endsByClosing || codingsOf(headers).length > 0;
}
