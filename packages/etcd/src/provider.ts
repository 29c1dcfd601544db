import { type ValueProvider, warnOfMistypedOptions, warnOfUnknownOptions } from '@cfgstack/core';
import { sourceOfKeys } from '@cfgstack/remote';
import { entriesOf } from './entries.js';
import { Cluster } from './gateway/cluster.js';
import type { EtcdOptions } from './options.js';
import { type Settings, settingsOf, withSlash } from './settings.js';
import { digestOf, readSnapshot, type Snapshot } from './snapshot.js';
import { Subscription, UNKNOWN } from './subscription.js';

const OPTION_TYPES = {
  endpoints: ['string', 'list', 'object'],
  prefix: ['string'],
  username: ['string'],
  password: ['string', 'object'],
  tls: ['object'],
  timeout: ['number'],
  heartbeat: ['number'],
  secret: ['boolean'],
} as const;

/** The keys under a prefix in etcd, read at one revision a load: `/app/db/port` sets `db.port`. Needs `loadAsync`. */
export function etcd(options: EtcdOptions): ValueProvider {
  const prefix = withSlash(options.prefix);
  const subscriptions = new Set<Subscription>();
  let client: [Cluster, Settings] | undefined;

  // The options are checked at first use, since docs are generated where no endpoint or password is set.
  function clientOf(): [Cluster, Settings] {
    if (!client) {
      const settings = settingsOf(options);
      client = [new Cluster(settings), settings];
    }
    return client;
  }

  async function load(unwanted?: AbortSignal): Promise<Snapshot> {
    const [cluster] = clientOf();
    const records = [...subscriptions].map(({ loaded }) => loaded);
    let digest = UNKNOWN;
    try {
      const snapshot = await cluster.run((member, signal) => readSnapshot(member, prefix, signal), unwanted);
      if (records[0]) digest = digestOf(snapshot);
      return snapshot;
    } finally {
      for (const loaded of records) loaded.add(digest);
    }
  }

  return {
    name: 'etcd',
    spell: ({ keys }) => `${prefix}${keys.join('/')} in etcd`,
    async read(context) {
      warnOfUnknownOptions(context, options, Object.keys(OPTION_TYPES));
      warnOfMistypedOptions(context, options, OPTION_TYPES);
      if (options.tls) warnOfUnknownOptions(context, options.tls, ['ca', 'cert', 'key']);
      const snapshot = await load(context.signal);
      return { ...sourceOfKeys(entriesOf(snapshot, context), prefix, context), secret: options.secret };
    },
    watch(onChange, onError) {
      let subscription: Subscription;
      try {
        subscription = new Subscription(...clientOf(), onChange, onError);
      } catch (error) {
        onError(new Error(`etcd cannot be watched: ${(error as Error).message}`));
        return () => {};
      }
      subscriptions.add(subscription);
      return () => {
        subscriptions.delete(subscription);
        subscription.stop();
      };
    },
  };
}
