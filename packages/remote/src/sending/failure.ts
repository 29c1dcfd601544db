import { describeNetworkError } from '../network-error.js';
import { TransientError } from '../retry.js';

export function throwAsNetworkError(error: unknown): never {
  if ((error as { cause?: Error }).cause?.message === 'bad port') {
    throw new Error('is on a port that fetch refuses to call; serve it on another');
  }
  const { reason, isTransient } = describeNetworkError(error);
  throw isTransient ? new TransientError(reason) : new Error(reason);
}

/** For a failure on the way to a proxy, for which the server behind it is not to blame. */
export function throwAsProxyError(error: unknown, proxy: URL): never {
  const { reason, isTransient } = describeNetworkError(error);
  // `tls` is for the server alone.
  throw proxyError(proxy, reason.replace('in tls.ca', 'in NODE_EXTRA_CA_CERTS'), isTransient);
}

export function proxyError({ origin }: URL, reason: string, isTransient: boolean): Error {
  const message = `was not reached, since the proxy ${origin} ${reason}`;
  return isTransient ? new TransientError(message) : new Error(message);
}
