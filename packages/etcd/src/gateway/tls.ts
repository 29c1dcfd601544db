import { readFileSync } from 'node:fs';
import { createSecureContext, type SecureContext } from 'node:tls';
import type { EtcdTlsOptions } from '../options.js';
import { revealed } from '../settings.js';
import { Failure } from './failure.js';

const PEM = '-----BEGIN ';

const unusable = (reason: string): Failure => new Failure(`was not asked: ${reason}`, 'none');

function pemOf(name: keyof EtcdTlsOptions, tls: EtcdTlsOptions): Buffer | undefined {
  const given = revealed<string | Uint8Array | URL | undefined>(tls[name]);
  if (!given) return undefined;
  let bytes: Buffer;
  try {
    const isFile = given instanceof URL || (typeof given === 'string' && !given.includes(PEM));
    bytes = isFile ? readFileSync(given) : Buffer.from(given);
  } catch (error) {
    // What looks like a path may be a key that lost its first line, so it is not shown.
    throw unusable(`tls.${name} is neither PEM text nor a readable file (${(error as NodeJS.ErrnoException).code})`);
  }
  // Node ignores a `ca` in any other form.
  if (!bytes.includes(PEM)) throw unusable(`tls.${name} is not in PEM form; convert it`);
  return bytes;
}

/** Reads the files anew, so that a long watch takes up renewed certificates. */
export function secureContextOf(tls: EtcdTlsOptions): SecureContext {
  const pems = { ca: pemOf('ca', tls), cert: pemOf('cert', tls), key: pemOf('key', tls) };
  try {
    return createSecureContext(pems);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw unusable(`tls.cert and tls.key must be a certificate and its own key, not encrypted (${code})`);
  }
}
