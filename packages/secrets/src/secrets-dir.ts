import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FlatSource, ValueProvider } from '@cfgstack/core';
import { createFileWatcher } from '@cfgstack/file';
import { type Entry, listDirectory } from './listing.js';
import { mainName, problem, readSecretFile, remembered, type SecretFileOptions } from './secret-file.js';

/** The options of `secretsDir`. */
export interface SecretsDirOptions extends SecretFileOptions {
  /** An absent directory sets nothing. Any other fault is still an error. */
  readonly optional?: boolean;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist; mount it, correct the path or set optional: true',
  ENOTDIR: 'is not a directory; name the directory that holds the files',
  EACCES: 'cannot be listed: permission denied; let the user of this process read it',
};

/** `db_password`, `db-password` and `db.password` all set `DB_PASSWORD`. */
const flatName = (name: string): string => name.replace(/[-.]/g, '_').toUpperCase();

/** A directory with one file for each value, as Docker and Kubernetes mount secrets. Its values are redacted. */
export function secretsDir(path: string | URL, options: SecretsDirOptions = {}): ValueProvider {
  const directory = typeof path === 'string' && !path.startsWith('file://') ? path : fileURLToPath(path);
  const prefix = options.prefix && flatName(options.prefix);
  const { follow, watch } = createFileWatcher();

  function sourceOf(entries: readonly Entry[]): FlatSource {
    const byName = new Map<string, Entry[]>();
    for (const entry of entries) byName.set(flatName(entry.name), [...(byName.get(flatName(entry.name)) ?? []), entry]);
    return {
      secret: true,
      keys: () => byName.keys(),
      get: remembered((name) => {
        const [entry, other] = byName.get(flatName(name)) ?? [];
        if (!entry) return undefined;
        if (other) return problem('ambiguous', `is set by two files, ${entry.name} and ${other.name}; remove one`);
        follow(join(directory, entry.name));
        return readSecretFile(entry.path, options);
      }),
      locate(name) {
        const entry = byName.get(flatName(name))?.[0];
        return entry && { key: entry.name, file: join(directory, entry.name) };
      },
    };
  }

  return {
    name: 'secretsDir',
    prefix,
    spell: (field) => join(directory, mainName(field, prefix).toLowerCase()),
    read(context) {
      try {
        return sourceOf(listDirectory(directory));
      } catch (error) {
        const { code = '' } = error as NodeJS.ErrnoException;
        const isLinkBroken = code === 'ENOENT' && existsSync(directory);
        if (code !== 'ENOENT' || isLinkBroken || !options.optional) {
          const reason = isLinkBroken ? 'has a ..data link that leads nowhere; mount it again' : REASONS[code];
          const message = `the secrets directory ${reason ?? `cannot be listed (${code})`}`;
          context.fail({ code: 'source', file: directory, message });
        }
        return [];
      }
    },
    watch(onChange, onError) {
      follow(directory);
      return watch(onChange, onError);
    },
  };
}
