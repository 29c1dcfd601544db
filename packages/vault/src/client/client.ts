import { type HttpAnswer, sendRequest } from '@cfgstack/remote';
import { type Reply, replyOf } from './reply.js';
import type { Server } from './server.js';

const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

interface Call {
  readonly token?: string;
  /** Makes it a POST. */
  readonly body?: object;
  readonly query?: string;
}

/** Asks one server, for one load or poll. */
export interface Client {
  readonly server: Server;
  /** Calls the API at these names below `/v1/`. It throws unless Vault itself has answered, and is able to serve. */
  call(segments: readonly string[], call: Call): Promise<Reply>;
}

export function clientOf(server: Server, signal: AbortSignal): Client {
  return {
    server,
    async call(segments, call) {
      try {
        const url = `${server.address}/v1/${segments.map(encodeURIComponent).join('/')}${call.query ?? ''}`;
        const answer = await follow(new URL(url), call, server, signal);
        return replyOf(url, answer, await answer.read(server.maxBytes));
      } catch (error) {
        signal.throwIfAborted();
        throw withServer(error as Error, server);
      }
    },
  };
}

/** Every request holds a token or a login, and none is of use without, so a redirect must stay at the origin. */
async function follow(first: URL, { token, body }: Call, server: Server, signal: AbortSignal): Promise<HttpAnswer> {
  const { namespace, tls, proxy, maxBytes } = server;
  const headers = {
    // An agent with `require_request_header` refuses a request without.
    'x-vault-request': 'true',
    ...(token && { 'x-vault-token': token }),
    ...(namespace && { 'x-vault-namespace': namespace }),
    ...(body && { 'content-type': 'application/json' }),
  };
  const request = { method: body ? 'POST' : 'GET', headers, body: body && JSON.stringify(body), tls, proxy, signal };

  let url = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const answer = await sendRequest(url, request);
    if (!REDIRECTS.includes(answer.status)) return answer;
    // Frees the connection.
    await answer.read(maxBytes);
    url = redirectOf(url, answer.headers.get('location'));
  }
  throw new Error(`redirects more than ${MAX_REDIRECTS} times; check the server for a loop`);
}

function redirectOf(from: URL, location: string | null): URL {
  const to = location && URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (!to?.protocol.startsWith('http')) throw new Error('redirects, but to no http or https URL; check the server');
  if (to.origin === from.origin) return new URL(to.origin + to.pathname + to.search);
  throw new Error(
    `redirects to ${to.origin}, and no token or login is sent to another origin; if that is the active node, use it as the address, or turn on request forwarding`,
  );
}

/** Changes the error in place, since its class says whether a retry may help. */
function withServer(error: Error, { address, tlsNotes }: Server): Error {
  const notes = /\btls\b|certificate/.test(error.message) ? tlsNotes : [];
  error.message = [`was not read: ${address} ${error.message}`, ...notes].join('\n');
  return error;
}
