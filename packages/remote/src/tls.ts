import { Secret } from '@cfgstack/core';

/** Certificates for `https:` URLs. Each is PEM text or bytes, or a path or file URL, read at each connection. */
export interface TlsOptions {
  /** The authorities to trust, in place of Node's own. */
  readonly ca?: string | Uint8Array | URL;
  /** The client certificate. */
  readonly cert?: string | Uint8Array | URL;
  /** The client certificate's private key, not encrypted. */
  readonly key?: string | Uint8Array | URL | Secret<string | Uint8Array>;
}

const PEM = '-----BEGIN ';

/**
 * The `secureContext` for a request of `node:https`. Files are read anew at each call, so that a long watch takes up
 * renewed certificates. What it throws names the option at fault, and shows none of its value.
 * Its type is spelt out, so that a program needs no types of Node's.
 */
export async function secureContextOf(tls: TlsOptions): Promise<{ context: unknown }> {
  if (!tls.cert !== !tls.key) throw new Error('the tls.cert and tls.key options go together; give both or neither');
  const { readFile, createSecureContext } = await importNodeModules();
  const pems = {
    ca: await pemOf('ca', tls, readFile),
    cert: await pemOf('cert', tls, readFile),
    key: await pemOf('key', tls, readFile),
  };
  try {
    return createSecureContext(pems);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`tls.cert and tls.key must be a certificate and its own key, not encrypted (${code})`);
  }
}

/** Imported here, and inside `try`, so that a bundle for a runtime without them builds and starts. */
async function importNodeModules() {
  try {
    const { readFile } = await import('node:fs/promises');
    const { createSecureContext } = await import('node:tls');
    return { readFile, createSecureContext };
  } catch {
    throw new Error('the tls option needs node:tls, which this runtime does not have; leave the option out');
  }
}

async function pemOf(
  name: keyof TlsOptions,
  tls: TlsOptions,
  readFile: (path: string | URL) => Promise<Buffer>,
): Promise<Buffer | undefined> {
  const option = tls[name];
  const given = option instanceof Secret ? option.reveal() : option;
  if (!given) return undefined;
  let bytes: Buffer;
  try {
    const isFile = given instanceof URL || (typeof given === 'string' && !given.includes(PEM));
    bytes = isFile ? await readFile(given) : Buffer.from(given);
  } catch (error) {
    // What looks like a path may be a key that lost its first line, so it is not shown.
    throw new Error(`tls.${name} is neither PEM text nor a readable file (${(error as NodeJS.ErrnoException).code})`);
  }
  // Node ignores a `ca` in any other form.
  if (!bytes.includes(PEM)) throw new Error(`tls.${name} is not in PEM form; convert it`);
  return bytes;
}
