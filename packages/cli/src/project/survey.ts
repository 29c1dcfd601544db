import { existsSync } from 'node:fs';
import type { FieldInfo, FlatSource, ProvidedSource, ReadContext, ValueProvider } from '@cfgstack/core';

/** A .env file on disk, with the provider that read it. */
export interface LocalFile extends ProvidedSource {
  readonly source: FlatSource & { readonly file: string };
}

/** What only a provider can learn of a load. Its members stay empty under `forceDefaults()`. */
export class Survey {
  context: ReadContext | undefined;
  /** All that the providers gave, highest priority first. They hold the secrets in the open. */
  sources: readonly ProvidedSource[] = [];
  /** The .env files among them. */
  files: readonly LocalFile[] = [];

  /** The provider that takes the survey. It sets nothing. Put it first, and `prepare` runs before the others read. */
  provider(prepare?: (context: ReadContext) => void): ValueProvider {
    return {
      name: 'env',
      spell: () => '',
      read: (context) => {
        this.context = context;
        context.afterRead?.((sources) => {
          this.sources = sources;
          this.files = sources.filter((each): each is LocalFile => isLocalEnvFile(each));
        });
        prepare?.(context);
        return [];
      },
    };
  }
}

/** Under `flat: true` these give variables too. It matches a provider's name, or a file's ending for `configFile` and `sops`. */
const NESTED_FORMAT = /(?:^|\.)(?:ya?ml|toml|json[5c]?)$/i;

export function isLocalEnvFile({ provider, source }: ProvidedSource): boolean {
  const { file } = source;
  if (file === undefined || NESTED_FORMAT.test(provider.name) || NESTED_FORMAT.test(file)) return false;
  return 'dedicated' in source && source.dedicated === true && existsSync(file);
}

/** The field that a variable is for, in any letter case, if one of these providers has its prefix. */
export function fieldReadAs(
  name: string,
  readers: readonly ValueProvider[],
  context: ReadContext | undefined,
): FieldInfo | undefined {
  const field = context?.fieldOf?.(name);
  const hasPrefix = ({ prefix = '' }: ValueProvider): boolean => name.toUpperCase().startsWith(prefix.toUpperCase());
  return readers.some((reader) => field?.unprefixed || hasPrefix(reader)) ? field : undefined;
}

/** The variables that choose a profile or a file. */
export const choicesOf = (providers: readonly ValueProvider[]): string[] => [
  ...new Set(providers.flatMap(({ ownVariables = [] }) => ownVariables)),
];
