import { type ReadContext, type ValueProvider, warnOfUnknownOptions } from '@cfgstack/core';
import { pollingProvider, spellIn } from '@cfgstack/remote';
import { clientOf } from './client/client.js';
import { serverOf } from './client/server.js';
import { type Absence, type Reading, readSecret } from './kv.js';
import { Session } from './login/session.js';
import { checkOptions, OPTION_NAMES, type VaultOptions } from './options.js';
import { sourcesOf } from './values/sources.js';
import { VARIABLES, type Variables, variablesIn } from './variables.js';

/** One secret of the KV engine in Vault or OpenBao. None of its values is ever shown. Needs `loadAsync`. */
export function vault(options: VaultOptions): ValueProvider {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError("vault needs its options, as in vault({ path: 'secret/shop' })");
  }
  const { path, flat, prefix = '', nesting, retries } = options;
  const place = typeof path === 'string' && path ? `the secret ${path}` : 'the secret';
  const session = new Session(options);
  // A poll has no context, so it takes the variables from where the last load did.
  let variables: Variables = variablesIn([]);

  const store = pollingProvider<Reading | Absence>(
    {
      name: 'vault',
      place,
      optionNames: OPTION_NAMES,
      retries,
      async fetch(signal) {
        checkOptions(options);
        const client = clientOf(serverOf(options, variables), signal);
        return session.withToken(client, variables, (token) => readSecret(client, token, options));
      },
      // Each answer has an id of its own.
      fingerprint: (reading) => ('text' in reading ? reading.text.replace(/"request_id": *"[^"]*"/, '') : ''),
      isBlank: (reading) => !('text' in reading),
      sources(reading, context) {
        if ('text' in reading) return sourcesOf(reading, options, context);
        if (reading.doubt) context.warn({ code: 'source', advisory: true, message: `${place} ${reading.doubt}` });
        return [];
      },
    },
    options,
  );

  return {
    ...store,
    ...(flat ? { prefix, nesting } : { spell: (field) => spellIn(place, options.key, field) }),
    read(context) {
      for (const name of VARIABLES) context.claim(name, true);
      variables = variablesIn(context.providers);
      adviseOnInnerOptions(options, context);
      return store.read(context);
    },
  };
}

/** A misspelt `secretID` would otherwise show only as a login that is refused. */
function adviseOnInnerOptions({ appRole, kubernetes, tls }: VaultOptions, context: ReadContext): void {
  for (const [given, names] of [
    [appRole, ['roleId', 'secretId', 'mount']],
    [kubernetes, ['role', 'tokenFile', 'mount']],
    [tls, ['ca', 'cert', 'key']],
  ] as const) {
    if (typeof given === 'object' && given) warnOfUnknownOptions(context, given, names);
  }
}
