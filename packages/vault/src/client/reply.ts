import { isPlainObject } from '@cfgstack/core';
import { type HttpAnswer, TransientError } from '@cfgstack/remote';

/** The members of Vault's answers that are read here. */
interface Body {
  readonly errors?: readonly string[];
  readonly data?: Readonly<Record<string, unknown>> | null;
  readonly auth?: {
    readonly client_token?: string;
    readonly lease_duration?: number;
    readonly renewable?: boolean;
  } | null;
}

/** An answer from Vault itself. */
export interface Reply {
  readonly url: string;
  readonly status: number;
  readonly text: string;
  readonly body: Body;
  /** Its errors, to be searched and never shown: they may repeat what was sent. */
  readonly said: string;
}

const NOT_AVAILABLE = 'is not available; check the server, and any proxy before it';

const PASSING_BY_STATUS: Readonly<Record<number, string>> = {
  408: 'gave up waiting for the request; check the network',
  412: 'has not caught up with the active node; check the replication',
  429: "is limiting requests; raise interval, or the server's quota",
  500: "failed; see the server's log",
  502: NOT_AVAILABLE,
  503: NOT_AVAILABLE,
  504: NOT_AVAILABLE,
};

const PASSING_BY_WORDS: readonly (readonly [said: RegExp, reason: string])[] = [
  [/is sealed/, 'is sealed; unseal it'],
  [/node not active/, 'has no active node; check the cluster'],
  [/Upgrading from non-versioned|Waiting for the primary to upgrade/, 'is upgrading the engine to KV 2; try again'],
];

/** Throws for a server that cannot serve, and for an answer that is not Vault's, whatever the request was. */
export function replyOf(url: string, { status, headers, proxyNote }: HttpAnswer, bytes: Uint8Array): Reply {
  const text = new TextDecoder().decode(bytes);
  const body = bodyOf(text);
  const said = Array.isArray(body?.errors) ? body.errors.join('\n') : '';

  const passing = PASSING_BY_WORDS.find(([words]) => words.test(said))?.[1] ?? PASSING_BY_STATUS[status];
  if (passing) {
    const retryAfter = 1000 * Number(headers.get('retry-after')) || 0;
    throw new TransientError(`${passing} (HTTP ${status})${body ? '' : proxyNote}`, { retryAfter });
  }
  if (body) return { url, status, text, body, said };
  if (text.includes('HTTP request to an HTTPS server')) throw new Error('serves https; correct the address');
  throw new Error(
    `did not answer as Vault does; check the address, and any proxy before it (HTTP ${status})${proxyNote}`,
  );
}

function bodyOf(text: string): Body | undefined {
  try {
    const body: unknown = JSON.parse(text);
    return isPlainObject(body) && ['errors', 'data', 'auth'].some((name) => name in body) ? body : undefined;
  } catch {
    return undefined;
  }
}
