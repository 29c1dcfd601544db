import { isPlainObject } from '@cfgstack/core';
import type { Client } from './client/client.js';
import type { Reply } from './client/reply.js';
import { TokenRefused } from './login/session.js';
import { segmentsOf, type VaultOptions } from './options.js';

/** Reading any other engine, such as `database`, may make new credentials at each poll. */
const KV_TYPES = ['kv', 'generic', 'cubbyhole'];

/** One reading of a secret. */
export interface Reading {
  readonly url: string;
  /** Vault's whole answer. It stays text, since `JSON.parse` would round the numbers in it. */
  readonly text: string;
  /** It is from KV 2. */
  readonly isVersioned: boolean;
}

/** An `optional` secret that is not there. */
export interface Absence {
  /** Why the path may be a mistake. */
  readonly doubt: string | undefined;
}

/** A path, split where its engine is mounted. */
interface Location {
  readonly mount: readonly string[];
  readonly name: readonly string[];
  readonly isVersioned: boolean;
}

/** Reads a secret as `vault kv get` does. */
export async function readSecret(
  client: Client,
  token: string | undefined,
  options: VaultOptions,
): Promise<Reading | Absence> {
  const { path, version, optional } = options;
  const location = await locate(client, token, path);
  const { mount, name, isVersioned } = location;
  if (version && !isVersioned) throw new Error('is in a KV 1 engine, which has no versions; remove the version option');

  const segments = [...mount, ...(isVersioned ? ['data'] : []), ...name];
  const reply = await client.call(segments, { token, query: version ? `?version=${version}` : undefined });
  const { status, url, text, body } = reply;
  if (status === 200 && isPlainObject(isVersioned ? body.data?.data : body.data)) return { url, text, isVersioned };

  if (status === 403) {
    // Not every release says whether it is the token or the path, and the token may have expired just now.
    await locate(client, token, path);
    throw new Error(`is denied to this token; give its policy read on ${segments.join('/')}${hintAt(location)}`);
  }
  const absence = status === 404 ? absenceIn(reply, version) : undefined;
  if (!absence) throw unexpected(client, reply);
  const hint = hintAt(location);
  if (optional) return { doubt: hint ? `is absent, and so sets nothing${hint}` : undefined };
  throw new Error(absence + hint);
}

/** Vault tells the mount to any token with some right under it. It is asked each time, since KV 1 can become KV 2. */
async function locate(client: Client, token: string | undefined, path: string): Promise<Location> {
  const segments = segmentsOf(path);
  const reply = await client.call(['sys', 'internal', 'ui', 'mounts', ...segments], { token });
  const { status, said, body } = reply;
  if (said.includes('preflight capability check')) {
    throw new Error(
      `is denied to this token, or no engine is mounted there; check the path${inNamespace(client)}, and the token's policy`,
    );
  }
  if (status === 403 || said.includes('missing client token')) throw new TokenRefused();

  const { path: mountPath, type, options } = body.data ?? {};
  const depth = typeof mountPath === 'string' ? depthOf(segmentsOf(mountPath), segments) : 0;
  if (status !== 200 || depth === 0) throw unexpected(client, reply);
  if (!KV_TYPES.includes(type as string)) throw new Error('is not in a KV engine, and no other kind can be read');
  if (depth === segments.length) throw new Error("is a whole engine; add the secret's name to the path");
  const isVersioned = isPlainObject(options) && options.version === '2';
  return { mount: segments.slice(0, depth), name: segments.slice(depth), isVersioned };
}

/** How many of a path's names are its mount. Vault may put namespaces before the mount that the path does not have. */
function depthOf(mount: readonly string[], path: readonly string[]): number {
  return mount.every((name, index) => name === path[index]) ? mount.length : depthOf(mount.slice(1), path);
}

/** `undefined` for a 404 that is about something else, such as a route. */
function absenceIn({ body }: Reply, version: number | undefined): string | undefined {
  if (body.errors?.length === 0) {
    return version
      ? `has no version ${version}, or does not exist; check it with vault kv metadata get`
      : 'does not exist; correct the path, or set optional: true if it may be absent';
  }
  const metadata = body.data?.metadata;
  if (!isPlainObject(metadata)) return undefined;
  const which = Number(metadata.version);
  if (metadata.destroyed) return `was destroyed at version ${which}, which cannot be undone; write a new version`;
  return metadata.deletion_time
    ? `was deleted at version ${which}; bring it back with vault kv undelete, or write a new version`
    : undefined;
}

/** Policies and the API have `data/` in their paths, so it is often copied from there. */
function hintAt({ mount, name, isVersioned }: Location): string {
  const meant = [...mount, ...name.slice(1)].join('/');
  return isVersioned && name[0] === 'data' ? `\nthe path option takes no data/; did you mean ${meant}?` : '';
}

function unexpected(client: Client, { status }: Reply): Error {
  const { address } = client.server;
  const advice = address.endsWith('/v1')
    ? 'leave /v1 out of the address'
    : `check the address and the path${inNamespace(client)}`;
  return new Error(`was not read: ${address} gave no secret; ${advice} (HTTP ${status})`);
}

const inNamespace = ({ server: { namespace } }: Client): string => (namespace ? ` in the namespace ${namespace}` : '');
