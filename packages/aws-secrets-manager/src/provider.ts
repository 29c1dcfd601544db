import { SecretsManagerClient } from '@aws-sdk/client-secrets-manager';
import type { FieldInfo, ValueProvider } from '@cfgstack/core';
import { pollingProvider, spellIn } from '@cfgstack/remote';
import { checkOptions, OPTION_TYPES, type SecretsManagerOptions } from './options.js';
import { readSecret } from './secret.js';
import { sourcesOf } from './sources.js';

/** One secret in AWS Secrets Manager. None of its values is ever shown. Needs `loadAsync`. */
export function secretsManager(options: SecretsManagerOptions): ValueProvider {
  const place = options.secretId ? `the secret ${options.secretId}` : 'Secrets Manager';
  let { client } = options;

  const provider = pollingProvider<string | undefined>(
    {
      name: 'secretsManager',
      place,
      optionNames: Object.keys(OPTION_TYPES),
      optionTypes: OPTION_TYPES,
      async fetch(signal) {
        checkOptions(options);
        client ??= new SecretsManagerClient({});
        return readSecret(client, options, signal);
      },
      fingerprint: (text) => JSON.stringify([text]),
      isBlank: (text) => text === undefined,
      sources: (text, context) => (text === undefined ? [] : sourcesOf(text, options, context)),
    },
    options,
  );

  const spell = (field: FieldInfo): string => spellIn(place, options.key, field);
  return options.flat ? { ...provider, prefix: options.prefix ?? '' } : { ...provider, spell };
}
