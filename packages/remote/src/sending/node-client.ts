import type { ClientRequest, IncomingMessage, RequestOptions } from 'node:http';
import type { Socket } from 'node:net';
import { secureContextOf } from '../tls.js';
import { decompressed } from './codings.js';
import { proxyError, throwAsNetworkError, throwAsProxyError } from './failure.js';
import { basicLoginOf } from './login.js';
import { hostOf } from './no-proxy.js';
import { importNodeModules, type NodeModules } from './node-modules.js';
import type { HttpRequest, Incoming } from './types.js';

/** As `fetch` sends them. Some servers refuse a request without. */
const USUAL_HEADERS = { accept: '*/*', 'user-agent': 'node' };

const NEEDS_LOGIN = 407;

/** Each request has a connection of its own: a pooled one would keep a certificate that has been renewed. */
export async function sendWithNode(url: URL, request: HttpRequest, proxy?: URL): Promise<Incoming> {
  const node = await importNodeModules();
  const { method, body, signal } = request;
  const options = { agent: false, method, headers: { ...USUAL_HEADERS, ...request.headers }, signal };

  let response: IncomingMessage;
  if (url.protocol === 'https:') {
    const secureContext = await secureContextFor(request);
    const socket = proxy && (await openTunnel(proxy, url, signal, node));
    const secured = { ...options, secureContext, socket };
    response = await responseTo(node.https.request(url, secured), body).catch(throwAsNetworkError);
  } else if (proxy) {
    const relayed = requestTo(proxy, url.host, { ...options, path: url.origin + url.pathname + url.search }, node);
    response = await responseTo(relayed, body).catch((error) => throwAsProxyError(error, proxy));
    if (response.statusCode === NEEDS_LOGIN) throw refusalOf(proxy, NEEDS_LOGIN);
  } else {
    response = await responseTo(node.http.request(url, options), body).catch(throwAsNetworkError);
  }

  const received = Object.entries(response.headersDistinct).map(([name, values = []]) => [name, values.join(', ')]);
  const headers = new Headers(received as [string, string][]);
  return { status: response.statusCode as number, headers, body: decompressed(response, headers, node) };
}

/** None without certificates, so that whatever the process has set for Node's own applies. */
async function secureContextFor({ tls }: HttpRequest): Promise<unknown> {
  if (!(tls?.ca || tls?.cert || tls?.key)) return undefined;
  return secureContextOf(tls).catch((error: Error) => {
    throw new Error(`was not asked: ${error.message}`);
  });
}

function responseTo(request: ClientRequest, body?: string): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => request.on('response', resolve).on('error', reject).end(body));
}

/** TLS runs inside the tunnel, so the proxy sees the server's host and port, and nothing of the request. */
async function openTunnel(proxy: URL, url: URL, signal: AbortSignal, node: NodeModules): Promise<Socket> {
  const path = `${url.hostname}:${url.port || 443}`;
  const request = requestTo(proxy, path, { agent: false, method: 'CONNECT', path, signal }, node);
  const [{ statusCode = 0 }, socket] = await new Promise<[IncomingMessage, Socket]>((resolve, reject) => {
    request.on('connect', (response, opened) => resolve([response, opened]));
    request.on('error', reject).end();
  }).catch((error) => throwAsProxyError(error, proxy));
  if (statusCode >= 200 && statusCode < 300) return socket;
  socket.destroy();
  throw refusalOf(proxy, statusCode);
}

function requestTo(proxy: URL, host: string, options: RequestOptions, node: NodeModules): ClientRequest {
  const login = basicLoginOf(proxy);
  const headers = { host, ...options.headers, ...(login && { 'proxy-authorization': login }) };
  if (proxy.protocol === 'http:') return node.http.request(proxy.origin, { ...options, headers });
  // Else Node takes the name to verify from the Host header, which is the server's.
  const servername = node.net.isIP(hostOf(proxy)) ? '' : proxy.hostname;
  return node.https.request(proxy.origin, { ...options, headers, servername });
}

function refusalOf(proxy: URL, status: number): Error {
  let reason = 'refused to connect to it; allow its host and port there, or add it to NO_PROXY';
  if (status >= 500) reason = 'could not connect to it; check the server, or add it to NO_PROXY';
  if (status === 401 || status === NEEDS_LOGIN) reason = 'needs a login, or refused it; give one in its URL';
  return proxyError(proxy, `${reason} (HTTP ${status})`, status >= 500);
}
