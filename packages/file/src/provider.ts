import type { ReadContext, Source, ValueProvider } from '@cfgstack/core';
import { ownFlagsOf, ownVariablesOf } from './choose/choices.js';
import { checkChoice } from './choose/profile-checks.js';
import { activeProfiles, isProfileChoice, withProfiles } from './choose/profiles.js';
import { type Wanted, wantedFiles } from './choose/wanted.js';
import { checkOptionNames } from './option-names.js';
import { environmentOf } from './references/environment.js';
import { type Formats, readSources } from './source/sources.js';
import type { AnyFileOptions, FileAccess, From, OneFrom } from './types.js';
import { createFileWatcher } from './watch/watcher.js';

export function fileProvider(
  name: string,
  formats: Formats,
  from: From | undefined,
  options: AnyFileOptions,
): ValueProvider {
  const list = from === undefined ? undefined : ([from].flat() as OneFrom[]);
  const watcher = createFileWatcher();
  const isFlat = formats.all.every((format) => format.flat);
  // The operator may name the file, so what was read last is the best guide to where a value belongs.
  let lastRead: string | undefined;

  function wantedBy(context?: ReadContext): Wanted[] {
    const wanted = wantedFiles(list, formats.all, options, context);
    const profiles = activeProfiles(options, context);
    if (context && isProfileChoice(options.profile)) checkChoice(options.profile, profiles, wanted, context);
    return withProfiles(wanted, profiles);
  }

  function readFiles(context: ReadContext, access: FileAccess): Source[] | Promise<Source[]> {
    const wanted = wantedBy(context);
    const environment = environmentOf(options, context);
    const sources = readSources(wanted, formats, { options, context, access, environment });

    function remember(read: Source[]): Source[] {
      lastRead = read[0]?.file ?? mainFileOf(wanted);
      return read;
    }
    return sources instanceof Promise ? sources.then(remember) : remember(sources);
  }

  return {
    name,
    prefix: isFlat ? (options.prefix ?? '') : options.prefix,
    nesting: options.nesting,
    ownFlags: ownFlagsOf(list, options),
    ownVariables: ownVariablesOf(list, options),
    spell: isFlat
      ? undefined
      : ({ keys }) =>
          `${[options.section ?? [], keys].flat().join('.')} in ${lastRead ?? mainFileOf(wantedBy()) ?? name}`,
    read(context) {
      checkOptionNames(options, formats.all, context);
      return watcher.read(context, (access) => readFiles(context, access));
    },
    watch(onChange, onError) {
      for (const { paths } of wantedBy()) for (const path of paths) watcher.follow(path);
      return watcher.watch(onChange, onError);
    },
  };
}

function mainFileOf(wanted: readonly Wanted[]): string | undefined {
  const main = wanted.findLast(({ isOverlay }) => !isOverlay);
  return main?.given?.file ?? main?.paths[0];
}
