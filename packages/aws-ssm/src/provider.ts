import { SSMClient } from '@aws-sdk/client-ssm';
import { type FieldInfo, type ReadContext, suggestFlat, type ValueProvider, variablesOf } from '@cfgstack/core';
import { type PollingOptions, pollingProvider, sourceOfKeys } from '@cfgstack/remote';
import { entryOf, type Folder, readFolder } from './parameters.js';
import { checkPaths, isOwnedByDeeperPath, prefixOf } from './paths.js';
import { asVariables } from './variables.js';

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
  /** The parameters are named as variables are: `/app/DB_HOST` sets `db.host`. */
  readonly flat?: boolean;
  /** With `flat`, goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
  /** With `flat`, joins the levels of a name, such as the `__` of `DB__MAX_CONNS`. */
  readonly nesting?: string;
}

const OPTION_TYPES = {
  path: ['string', 'list'],
  client: ['object'],
  optional: ['boolean'],
  secret: ['boolean'],
  flat: ['boolean'],
  prefix: ['string'],
  nesting: ['string'],
} as const;

/** The parameters under a path in AWS Parameter Store: `/app/db/port` sets `db.port`. Needs `loadAsync`. */
export function ssm(options: SsmOptions): ValueProvider {
  const paths = [options.path ?? []].flat();
  const prefixes = paths.map(prefixOf);
  const { flat } = options;
  let { client } = options;

  async function fetch(signal: AbortSignal): Promise<Folder[]> {
    checkPaths(paths);
    if (client && typeof client.send !== 'function')
      throw new Error('was not asked: the client option must be an SSMClient');
    client ??= new SSMClient({});
    const folders: Folder[] = [];
    // One after another, since an account's calls share a small quota.
    for (const prefix of prefixes) folders.push(await readFolder(client, prefix, signal));
    return folders;
  }

  async function sources(folders: readonly Folder[], context: ReadContext) {
    adviseOnOptions(options, context);
    for (const { prefix, parameters } of folders) {
      if (parameters.length > 0 || options.optional) continue;
      const message =
        `has no parameters under it in ${await client?.config.region()}; ` +
        'check its spelling and letter case, the region and the account, or set optional: true';
      context.warn({ code: 'unknown', key: prefix, message: `${prefix} ${message}` });
    }
    return folders.toReversed().map(({ prefix, parameters }) => {
      const own = parameters.filter(({ name }) => !isOwnedByDeeperPath(name, prefix, prefixes));
      const source = { ...sourceOfKeys(own.map(entryOf), prefix, context), secret: options.secret };
      if (flat) return asVariables(source, prefix, options, context);
      const names = own.map(({ name }) => name.slice(prefix.length));
      return { ...source, adviseOnUnknown: (path: readonly string[]) => suggestFlat(context, path, names) };
    });
  }

  const store = {
    name: 'ssm',
    place: 'Parameter Store',
    optionNames: Object.keys(OPTION_TYPES),
    optionTypes: OPTION_TYPES,
    fetch,
    fingerprint: (folders: readonly Folder[]) => JSON.stringify(folders),
    isBlank: (folders: readonly Folder[]) => folders.every(({ parameters }) => parameters.length === 0),
    sources,
  };
  const nameOf = (field: FieldInfo): string | undefined =>
    flat ? variablesOf(field, options)[0] : field.keys.join('/');
  return {
    ...pollingProvider(store, options),
    ...(flat && { prefix: options.prefix ?? '', nesting: options.nesting }),
    spell: (field) => `${prefixes.at(-1) ?? '/'}${nameOf(field) ?? ''} in Parameter Store`,
  };
}

function adviseOnOptions(options: SsmOptions, context: ReadContext): void {
  for (const name of options.flat ? [] : (['prefix', 'nesting'] as const).filter((each) => options[each])) {
    const message = `the ${name} option is for variable names; add flat: true, or remove it`;
    context.warn({ code: 'unknown', advisory: true, message });
  }
}
