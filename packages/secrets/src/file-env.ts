import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { FlatSource, ReadContext, ValueProvider } from '@cfgstack/core';
import { createFileWatcher } from '@cfgstack/file';
import { fieldNames, matcherOf } from './field-names.js';
import { mainName, readSecretFile, remembered, type SecretFileOptions } from './secret-file.js';

/** The options of `fileEnv`. */
export interface FileEnvOptions extends SecretFileOptions {
  /** Stands in for `process.env`. */
  readonly values?: Readonly<Record<string, string | undefined>>;
}

const SUFFIX = '_FILE';

/** Tells the variables that end in `_FILE` for reasons of their own, as that of a field `logFile` does. */
function takenVariables({ fields, providers }: ReadContext): (variable: string) => boolean {
  const prefixes = new Set(providers.map(({ prefix }) => prefix));
  return matcherOf([
    ...[...prefixes].flatMap((prefix) => fieldNames(fields, prefix)).filter((name) => name.endsWith(SUFFIX)),
    ...providers.flatMap(({ ownFlags = [] }) => ownFlags.flatMap(({ env }) => env ?? [])),
  ]);
}

/** People put the secret itself in the variable, so text that may be no path is never shown. */
const isSurelyPath = (text: string): boolean => isAbsolute(text) || /^\.\.?[/\\]/.test(text) || existsSync(text);

/** `DB_PASSWORD_FILE` names the file that holds `DB_PASSWORD`. Its values are redacted. */
export function fileEnv(options: FileEnvOptions = {}): ValueProvider {
  const { prefix, values } = options;
  const { follow, watch } = createFileWatcher();
  // `spell` is given one field, so it relies on the schema of the load that asks it.
  let isTaken = (_variable: string): boolean => false;

  return {
    name: 'fileEnv',
    prefix,
    watch,
    spell(field) {
      const variable = mainName(field, prefix) + SUFFIX;
      return isTaken(variable) ? '' : variable;
    },
    read(context): FlatSource {
      isTaken = takenVariables(context);
      const isField = matcherOf(fieldNames(context.fields, prefix));
      const paths = new Map<string, string>();
      for (const [variable, path] of Object.entries(values ?? process.env)) {
        if (!variable.endsWith(SUFFIX) || isTaken(variable)) continue;
        const name = variable.slice(0, -SUFFIX.length);
        if (isField(name)) context.claim(variable, true);
        if (path) paths.set(name, path);
      }
      return {
        secret: true,
        // Under a prefix core reports each listed name that no field reads, and such a variable may be another's.
        keys: () => [...paths.keys()].filter((name) => !prefix || isField(name)),
        get: remembered((name) => {
          const path = paths.get(name);
          if (path === undefined) return undefined;
          follow(path);
          return readSecretFile(path, options);
        }),
        locate(name) {
          const path = paths.get(name);
          return { key: name + SUFFIX, file: path && isSurelyPath(path) ? path : undefined };
        },
      };
    },
  };
}
