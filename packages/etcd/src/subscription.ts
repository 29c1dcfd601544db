import { backOff } from '@cfgstack/remote';
import type { Cluster } from './gateway/cluster.js';
import { failureOf, notEtcd, staleToken } from './gateway/failure.js';
import type { Member, Opened } from './gateway/member.js';
import type { Replies } from './gateway/post.js';
import type { Settings } from './settings.js';
import { digestOf, rangeOf, readSnapshot } from './snapshot.js';

/** A stream that breaks sooner than this counts as a failed try, so that the pauses go on growing. */
const STEADY_MS = 1000;

const POLLING = 'etcd can be read but gives no stream of changes, so it is polled until it does';
const CHECK_PROXY = 'a proxy must pass /v3/watch on unbuffered, as nginx does with proxy_buffering off';

/** Stands for the digest of a load that failed or was not seen. It matches no snapshot. */
export const UNKNOWN = '';

/**
 * One call of `watch`. Each connection opens a stream, then reads the keys and compares them with what the listener
 * has loaded: the read covers every earlier write and the stream every later one. Replaying from a revision would not
 * do, since history is compacted, a restored cluster reuses revisions, and some releases drop a compacted delete.
 */
export class Subscription {
  /** The digests of the loads begun since the listener was last told. */
  loaded = new Set([UNKNOWN]);
  readonly #stopped = new AbortController();
  #connection = new AbortController();
  /** The good polls since a stream was last open, or etcd was last down. */
  #pollsInARow = 0;

  constructor(
    private readonly cluster: Cluster,
    private readonly settings: Settings,
    private readonly onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {
    this.#keepConnected();
  }

  stop(): void {
    this.#stopped.abort();
    this.#connection.abort();
  }

  async #keepConnected(): Promise<void> {
    const { signal } = this.#stopped;
    let retries = 0;
    while (!signal.aborted) {
      this.#connection = new AbortController();
      try {
        const replies = await this.#connect();
        this.#pollsInARow = 0;
        const start = performance.now();
        await this.#listen(replies);
        if (performance.now() - start >= Math.min(STEADY_MS, this.settings.heartbeat / 2)) retries = 0;
      } catch (error) {
        await this.#pollInstead(error as Error);
      }
      this.#connection.abort();
      await backOff(retries++, signal);
    }
  }

  async #connect(): Promise<Replies> {
    const { prefix } = this.settings;
    const [replies, digest] = await this.cluster.run(async (member, signal) => {
      const [first, rest] = await openStream(member, prefix, signal);
      try {
        if (!first.created) throw notEtcd();
        return [rest, digestOf(await readSnapshot(member, prefix, signal))] as const;
      } catch (error) {
        await rest.return();
        throw error;
      }
    }, this.#connection.signal);
    this.#compare(digest);
    return replies;
  }

  /**
   * A proxy may hold a stream back, or refuse it, and still pass reads on. A read that fails too is reported each time:
   * a load in between may have succeeded, and only the listener knows what is a repeat.
   */
  async #pollInstead(streamFailure: Error): Promise<void> {
    const { prefix } = this.settings;
    try {
      const { signal: until } = this.#connection;
      this.#compare(digestOf(await this.cluster.run((member, signal) => readSnapshot(member, prefix, signal), until)));
    } catch (error) {
      // The listener now counts itself as behind, so the next good read must start a load.
      this.loaded.add(UNKNOWN);
      this.#pollsInARow = 0;
      this.#report(new Error(`etcd cannot be watched, and will be tried again: ${(error as Error).message}`));
      return;
    }
    // The server may just have come back, which the next try shows.
    if (++this.#pollsInARow === 2) this.#report(new Error(`${POLLING}: ${streamFailure.message}\n${CHECK_PROXY}`));
  }

  #compare(digest: string): void {
    if (this.loaded.size !== 1 || !this.loaded.has(digest)) this.#tell(digest);
  }

  /** The gateway takes no ping on an open stream, so a quiet stream is replaced as if it were dead. */
  async #listen(replies: Replies): Promise<void> {
    const silence = setTimeout(() => this.#connection.abort(), this.settings.heartbeat);
    try {
      for await (const { events } of replies) {
        if (!events?.length) continue;
        silence.refresh();
        this.#tell();
      }
    } catch {
      // A broken or cancelled stream is worth an error only if no member takes a new one.
    }
    clearTimeout(silence);
  }

  #tell(digest?: string): void {
    this.loaded = new Set(digest ? [digest] : []);
    try {
      if (!this.#stopped.signal.aborted) this.onChange();
    } catch (error) {
      this.#report(error);
    }
  }

  #report(error: unknown): void {
    try {
      if (!this.#stopped.signal.aborted) this.onError(error);
    } catch {
      // There is no one left to tell, and the watch must go on.
    }
  }
}

/** Some releases say "permission denied" to a watch whose token is only stale. A read of the keys tells which it is. */
async function openStream(member: Member, prefix: string, signal: AbortSignal): Promise<Opened> {
  try {
    return await member.open('watch', { create_request: rangeOf(prefix) }, signal);
  } catch (error) {
    if (failureOf(error).remedy !== 'login') throw error;
    await member.ask('kv/range', { ...rangeOf(prefix), count_only: true }, signal);
    throw staleToken();
  }
}
