import { createHash } from 'node:crypto';
import { MAX_BYTES, notEtcd, tooLarge } from './gateway/failure.js';
import type { Member } from './gateway/member.js';

const PAGE_SIZE = 1000;

/** The keys under the prefix at one revision, in byte order. */
export type Snapshot = readonly (readonly [key: Buffer, value: Buffer])[];

/** The prefix ends in `/`, and `0` is the byte after it. */
export const rangeOf = (prefix: string): { key: string; range_end: string } => ({
  key: Buffer.from(prefix).toString('base64'),
  range_end: Buffer.from(`${prefix.slice(0, -1)}0`).toString('base64'),
});

/** The first page is linearizable, so it holds every finished write. The others are read at its revision. */
export async function readSnapshot(member: Member, prefix: string, signal: AbortSignal): Promise<Snapshot> {
  const entries: [Buffer, Buffer][] = [];
  const range = rangeOf(prefix);
  let revision: string | undefined;
  let bytes = 0;
  for (;;) {
    const { header, kvs = [], more } = await member.ask('kv/range', { ...range, revision, limit: PAGE_SIZE }, signal);
    // A later page's header has the store's newest revision, not the one that was read.
    revision ??= header.revision;
    if (!revision) throw notEtcd();
    for (const entry of kvs) {
      const key = Buffer.from(entry.key, 'base64');
      const value = Buffer.from(entry.value ?? '', 'base64');
      bytes += key.length + value.length;
      entries.push([key, value]);
    }
    if (bytes > MAX_BYTES) throw tooLarge();
    if (!more) return entries;
    const last = entries.at(-1);
    if (!last) throw notEtcd();
    range.key = Buffer.concat([last[0], Buffer.of(0)]).toString('base64');
  }
}

/** The same for two snapshots only if their keys and values are. */
export function digestOf(snapshot: Snapshot): string {
  const hash = createHash('sha256');
  for (const bytes of snapshot.flat()) hash.update(`${bytes.length}:`).update(bytes);
  return hash.digest('base64');
}
