import { SSMClient } from '@aws-sdk/client-ssm';
import type { ReadContext, ValueProvider } from '@cfgstack/core';
import { type PollingOptions, pollingProvider, sourceOfKeys } from '@cfgstack/remote';
import { entryOf, type Folder, readFolder } from './parameters.js';
import { checkPaths, isOwnedByDeeperPath, prefixOf } from './paths.js';

/** Where the parameters are, and how to reach them. */
export interface SsmOptions extends PollingOptions {
  /** With `/app`, the parameter `/app/db/port` sets `db.port`. In a list, later paths override. */
  readonly path: string | readonly string[];
  /** The default is a client with the SDK's own credentials and region. */
  readonly client?: SSMClient;
  /** A path with nothing under it gives no warning. */
  readonly optional?: boolean;
  /** Keeps all of its values out of issues and `explain`, as a SecureString always is. */
  readonly secret?: boolean;
}

/** The parameters under a path in AWS Parameter Store: `/app/db/port` sets `db.port`. Needs `loadAsync`. */
export function ssm(options: SsmOptions): ValueProvider {
  const paths = [options.path ?? []].flat();
  const prefixes = paths.map(prefixOf);
  let { client } = options;

  async function fetch(signal: AbortSignal): Promise<Folder[]> {
    checkPaths(paths);
    client ??= new SSMClient({});
    const folders: Folder[] = [];
    // One after another, since an account's calls share a small quota.
    for (const prefix of prefixes) folders.push(await readFolder(client, prefix, signal));
    return folders;
  }

  async function sources(folders: readonly Folder[], context: ReadContext) {
    for (const { prefix, parameters } of folders) {
      if (parameters.length > 0 || options.optional) continue;
      const message =
        `has no parameters under it in ${await client?.config.region()}; ` +
        'check its spelling and letter case, the region and the account, or set optional: true';
      context.warn({ code: 'unknown', key: prefix, message: `${prefix} ${message}` });
    }
    return folders.toReversed().map(({ prefix, parameters }) => {
      const own = parameters.filter(({ name }) => !isOwnedByDeeperPath(name, prefix, prefixes));
      return { ...sourceOfKeys(own.map(entryOf), prefix, context), secret: options.secret };
    });
  }

  const store = {
    name: 'ssm',
    place: 'Parameter Store',
    optionNames: ['path', 'client', 'optional', 'secret'],
    fetch,
    fingerprint: (folders: readonly Folder[]) => JSON.stringify(folders),
    sources,
  };
  return {
    ...pollingProvider(store, options),
    spell: ({ keys }) => `${prefixes.at(-1) ?? '/'}${keys.join('/')} in Parameter Store`,
  };
}
