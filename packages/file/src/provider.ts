import type { ValueProvider } from '@cfgstack/core';
import { isNamedFile, wantedFiles } from './find.js';
import { readSources } from './sources.js';
import { withDashes } from './surroundings.js';
import type { AnyFileOptions, AnyFormat, From, OneFrom } from './types.js';
import { createFileWatcher } from './watcher.js';

export function fileProvider(
  name: string,
  formats: readonly AnyFormat[],
  byExtension: boolean,
  from: From | undefined,
  options: AnyFileOptions,
): ValueProvider {
  const list = from === undefined ? undefined : ([from].flat() as OneFrom[]);
  const { follow, watch } = createFileWatcher();
  const isFlat = formats.every((format) => format.flat);
  // The operator may name the file, so what was read last is the best guide to where a value belongs.
  let lastRead: string | undefined;
  const likelyFile = (): string | undefined => wantedFiles(list, formats, options).at(-1)?.paths[0];

  return {
    name,
    prefix: isFlat ? (options.prefix ?? '') : options.prefix,
    ownFlags: list?.filter(isNamedFile).flatMap(({ flag, env, default: fallback }) =>
      flag
        ? {
            flag: withDashes(flag),
            env,
            description: `Configuration file${fallback ? ` (default: ${fallback})` : ''}`,
          }
        : [],
    ),
    spell: isFlat
      ? undefined
      : ({ keys }) => `${[options.section ?? [], keys].flat().join('.')} in ${lastRead ?? likelyFile() ?? name}`,
    read(context) {
      const wanted = wantedFiles(list, formats, options, context);
      const sources = readSources(wanted, { formats, byExtension, options, follow }, context);
      lastRead = sources[0]?.file ?? wanted.at(-1)?.paths[0];
      return sources;
    },
    watch(onChange, onError) {
      for (const { paths } of wantedFiles(list, formats, options)) for (const path of paths) follow(path);
      return watch(onChange, onError);
    },
  };
}
