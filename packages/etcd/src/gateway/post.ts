import { type IncomingMessage, request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import type { SecureContext } from 'node:tls';
import { secureContextOf } from '@cfgstack/remote';
import type { EtcdTlsOptions } from '../options.js';
import { Failure, failureOfStatus, MAX_BYTES, refusalOf, tooLarge } from './failure.js';

/** The parts of the gateway's messages that are used. Bytes are base64, 64-bit numbers text, and empty parts absent. */
export interface Reply {
  readonly header: { readonly revision?: string };
  readonly token?: string;
  readonly kvs?: readonly { readonly key: string; readonly value?: string }[];
  readonly more?: boolean;
  readonly created?: boolean;
  readonly canceled?: boolean;
  readonly cancel_reason?: string;
  readonly events?: readonly unknown[];
}

export type Replies = AsyncGenerator<Reply, void>;

interface Call {
  readonly body: object;
  readonly token?: string;
  readonly tls: EtcdTlsOptions;
  readonly signal: AbortSignal;
}

/** gRPC's code for a failure that passes. */
const UNAVAILABLE = 14;
/** A larger code is not gRPC's: a proxy may give its HTTP status under that name. */
const LAST_GRPC_CODE = 16;

function parsed(line: string) {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}

/** A stream wraps each message in `result` and a failure in `error`. A single answer stands bare. */
function replyOf(line: string, status?: number): Reply {
  const message = parsed(line);
  const reply: Partial<Reply> = message.result ?? message;
  if (status === 200 && reply.header) {
    if (!reply.canceled) return reply as Reply;
    throw refusalOf(`${reply.cancel_reason}`) ?? new Failure('cancelled the watch', 'next');
  }
  const code: unknown = message.error?.grpc_code ?? message.error?.code ?? message.code;
  throw (
    refusalOf(line) ??
    (typeof code === 'number' && code <= LAST_GRPC_CODE
      ? new Failure(`failed with gRPC status ${code}; see its log`, code === UNAVAILABLE ? 'wait' : 'next')
      : failureOfStatus(status))
  );
}

async function* linesOf(response: IncomingMessage): AsyncGenerator<string, void> {
  let line = '';
  for await (const chunk of response.setEncoding('utf8')) {
    for (const [index, piece] of (chunk as string).split('\n').entries()) {
      if (index > 0) {
        if (line) yield line;
        line = '';
      }
      line += piece;
      // Twice the limit leaves room for base64.
      if (line.length > 2 * MAX_BYTES) throw tooLarge();
    }
  }
  if (line) yield line;
}

async function usableContextOf(tls: EtcdTlsOptions): Promise<SecureContext> {
  try {
    return await secureContextOf(tls);
  } catch (error) {
    throw new Failure(`was not asked: ${(error as Error).message}`, 'none');
  }
}

/** Gives the messages of one call. Each call has its own connection, since an idle one could die unseen. */
export async function* post(url: string, { body, token, tls, signal }: Call): Replies {
  const isSecure = url.startsWith('https:');
  const secureContext = isSecure ? await usableContextOf(tls) : undefined;
  signal.throwIfAborted();
  const request = (isSecure ? secureRequest : plainRequest)(url, {
    method: 'POST',
    agent: false,
    headers: {
      'content-type': 'application/json',
      // By this header etcd knows a call from its gateway. Without it, the gateway's own certificate names the user.
      accept: 'application/json',
      // Without this, a member that is cut off from the others keeps a watch open and silent.
      'grpc-metadata-hasleader': 'true',
      ...(token && { authorization: token }),
    },
    ...(isSecure && { secureContext }),
  });
  const close = (): unknown => request.destroy();
  signal.addEventListener('abort', close);
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request.on('response', resolve).on('error', reject).end(JSON.stringify(body));
    });
    let isEmpty = true;
    for await (const line of linesOf(response)) {
      isEmpty = false;
      yield replyOf(line, response.statusCode);
    }
    if (isEmpty) throw failureOfStatus(response.statusCode);
  } finally {
    signal.removeEventListener('abort', close);
    close();
  }
}
