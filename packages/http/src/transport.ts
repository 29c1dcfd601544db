import type { IncomingMessage } from 'node:http';
import { describeNetworkError, secureContextOf, type TlsOptions, TransientError } from '@cfgstack/remote';

/** A response whose body is still to be read. The connection ends when the request's signal aborts. */
export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  /** Decompressed. */
  readonly body: AsyncIterable<Uint8Array> | null;
}

interface Call {
  readonly headers: Record<string, string>;
  readonly tls: TlsOptions | undefined;
  readonly signal: AbortSignal;
}

/** Sends one GET, and follows no redirect. `fetch` runs everywhere, but takes no certificates. */
export async function get(url: URL, { headers, tls, signal }: Call): Promise<Answer> {
  if (tls?.ca || tls?.cert || tls?.key) return getWithCertificates(url, headers, tls, signal);
  return fetch(url, { headers, signal, redirect: 'manual' }).catch(throwAsNetworkError);
}

export function throwAsNetworkError(error: unknown): never {
  if ((error as { cause?: Error }).cause?.message === 'bad port') {
    throw new Error('is on a port that fetch refuses to call; serve it on another');
  }
  const { reason, isTransient } = describeNetworkError(error);
  throw isTransient ? new TransientError(reason) : new Error(reason);
}

async function getWithCertificates(
  url: URL,
  headers: Call['headers'],
  tls: TlsOptions,
  signal: AbortSignal,
): Promise<Answer> {
  const secureContext = await secureContextOf(tls).catch((error: Error) => {
    throw new Error(`was not asked: ${error.message}`);
  });
  const { https, zlib } = await importNodeModules();
  // A connection of its own: a pooled one would keep a certificate that has been renewed, or is another's.
  const options = { agent: false, headers, secureContext, signal };
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    https.get(url, options, resolve).on('error', reject);
  }).catch(throwAsNetworkError);

  const received = Object.entries(response.headersDistinct).map(([name, values = []]) => [name, values.join(', ')]);
  return {
    status: response.statusCode as number,
    headers: new Headers(received as [string, string][]),
    body: decompressed(response, zlib),
  };
}

/** No compression is asked for, but an object store sends a file as it was stored. */
async function* decompressed(response: IncomingMessage, zlib: typeof import('node:zlib')): AsyncIterable<Uint8Array> {
  const encoding = response.headers['content-encoding']?.toLowerCase() ?? '';
  if (!['br', 'gzip', 'x-gzip', 'deflate'].includes(encoding)) return yield* response;
  const decoder = encoding === 'br' ? zlib.createBrotliDecompress() : zlib.createUnzip();
  yield* response.on('error', (error) => decoder.destroy(error)).pipe(decoder);
}

/** Imported here, and inside `try`, so that a bundle for a runtime without them builds and starts. */
async function importNodeModules() {
  try {
    return { https: await import('node:https'), zlib: await import('node:zlib') };
  } catch {
    throw new Error('was not asked: the tls option needs node:https, which this runtime does not have');
  }
}
