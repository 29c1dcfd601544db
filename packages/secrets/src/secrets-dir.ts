import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type FlatSource, type ReadContext, type ValueProvider, variablesOf } from '@cfgstack/core';
import { createFileWatcher, type FileAccess } from '@cfgstack/file';
import { fieldNames, matcherOf, openKeyNames, unreadGroupNames } from './field-names.js';
import { flatName, nestedNamer } from './file-names.js';
import { checkOptions, problem, readAhead, readSecretFile, type SecretFileOptions } from './secret-file.js';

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

/** A directory with one file for each value, as Docker and Kubernetes mount secrets. Its values are redacted. */
export function secretsDir(path: string | URL, options: SecretsDirOptions = {}): ValueProvider {
  const directory = typeof path === 'string' && !path.startsWith('file://') ? path : fileURLToPath(path);
  const { nesting } = options;
  const prefix = typeof options.prefix === 'string' ? flatName(options.prefix) : undefined;
  const spelling = { prefix, nesting };
  const watcher = createFileWatcher();

  function listFiles(files: FileAccess, context: ReadContext): string[] | undefined {
    try {
      // Kubernetes keeps its own entries under such names.
      return files.list(directory).filter((file) => !file.startsWith('..'));
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      const isLinkBroken = code === 'ENOENT' && existsSync(directory);
      if (code !== 'ENOENT' || isLinkBroken || !options.optional) {
        const reason = isLinkBroken ? 'has a ..data link that leads nowhere; mount it again' : REASONS[code];
        const message = `the secrets directory ${reason ?? `cannot be listed (${code})`}`;
        context.fail({ code: 'source', file: directory, message });
      }
      return undefined;
    }
  }

  function sourceOf(listed: readonly string[], files: FileAccess, context: ReadContext): FlatSource {
    const declared = fieldNames(context.fields, spelling);
    const openKeys = openKeyNames(context, spelling);
    const nameOf = nesting ? nestedNamer(declared, openKeys, spelling) : flatName;
    const byName = new Map<string, string[]>();
    for (const file of listed) byName.set(nameOf(file), [...(byName.get(nameOf(file)) ?? []), file]);
    const matcher = (all: string[]): ((name: string) => boolean) =>
      matcherOf(nesting ? all : all.map(flatName), spelling);
    const isField = matcher([...declared, ...openKeys]);
    const isGroup = matcher(unreadGroupNames(context.fields, spelling));
    const read = readAhead([...byName.keys()].filter(isField), (name) => {
      const [file, other] = byName.get(name) ?? [];
      if (!file || (isGroup(name) && !isField(name))) return undefined;
      if (other) return problem('ambiguous', `is set by two files, ${file} and ${other}; remove one`);
      return readSecretFile(files.follow(join(directory, file)), options);
    });
    return {
      secret: true,
      keys: () => byName.keys(),
      get: (name) => read(nameOf(name)),
      locate(name) {
        const file = byName.get(nameOf(name))?.[0];
        return file ? { key: file, file: join(directory, file) } : undefined;
      },
    };
  }

  return {
    name: 'secretsDir',
    prefix,
    nesting,
    spell: (field) => join(directory, (variablesOf(field, spelling)[0] ?? '').toLowerCase()),
    read(context) {
      checkOptions(context, options, { optional: ['boolean'] });
      return watcher.read(context, (files) => {
        const listed = listFiles(files, context);
        return listed ? sourceOf(listed, files, context) : [];
      });
    },
    watch(onChange, onError) {
      watcher.follow(directory);
      return watcher.watch(onChange, onError);
    },
  };
}
