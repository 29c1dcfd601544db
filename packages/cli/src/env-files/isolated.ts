import { isPlainObject, type Source, type ValueProvider } from '@cfgstack/core';
import { isLocalEnvFile } from '../project/survey.js';

const READ_ONLY_ENV_FILES = ['dotenv', 'dotenvx'];

/** For `--isolated`: the provider without its .env files. It keeps its prefix and flags, which others rely on. */
export function withoutEnvFiles(provider: ValueProvider): ValueProvider {
  if (READ_ONLY_ENV_FILES.includes(provider.name)) {
    return {
      ...provider,
      read(context) {
        for (const name of provider.ownVariables ?? []) context.claim(name, true);
        return [];
      },
    };
  }
  // A spread would lose the methods of a class. The file kit's providers, a third party's too, are plain objects.
  if (!isPlainObject(provider)) return provider;
  return {
    ...provider,
    read: async (context) =>
      ([await provider.read(context)].flat() as Source[]).filter((source) => !isLocalEnvFile({ provider, source })),
  };
}
