import { type HttpAnswer, TransientError } from '@cfgstack/remote';

const ABSENT = 'does not exist; correct the URL, or set optional: true if it may be absent';

const REASONS: Readonly<Record<number, string>> = {
  // nginx answers so, after the handshake, to a client certificate that is absent or not trusted.
  400: 'refused the request; check the URL, the headers, http against https, and any client certificate',
  401: 'needs credentials, or refused those given; check the headers option',
  403: 'denied access; check that the credentials may read it, and have not expired',
  404: ABSENT,
  407: 'is behind a proxy that needs a login; give the proxy option, with the login in its URL',
  408: 'gave up waiting for the request; check the network',
  410: ABSENT,
  429: "is limiting requests; raise interval, or the server's limit",
  502: 'is a proxy that cannot reach the server; check the server behind it',
  503: 'is not available; check the server',
  504: 'is a proxy that the server did not answer in time; check the server behind it',
};

const TRANSIENT = [408, 429, 500, 502, 503, 504];

/** The error for a status that brings no file. The server's words are never quoted: they may repeat the request. */
export function refusalOf({ status, headers, proxyNote }: HttpAnswer, note: string): Error {
  const reason = REASONS[status] ?? (status >= 500 ? "failed; see the server's log" : 'gave no file; check the URL');
  const message = `${reason} (HTTP ${status})${note}${proxyNote}`;
  return TRANSIENT.includes(status) ? new TransientError(message, { retryAfter: waitOf(headers) }) : new Error(message);
}

/** `Retry-After` is a number of seconds or a date. */
function waitOf(headers: Headers): number {
  const text = headers.get('retry-after') ?? '';
  if (/^\d+$/.test(text)) return Number(text) * 1000;
  return Math.max(0, Date.parse(text) - Date.now()) || 0;
}
