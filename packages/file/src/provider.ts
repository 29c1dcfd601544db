import type { ReadContext, Source, ValueProvider } from '@cfgstack/core';
import { ownFlagsOf, ownVariablesOf } from './choose/choices.js';
import { checkChoice, checkMode } from './choose/profile-checks.js';
import { activeProfiles, isProfileChoice, withProfiles } from './choose/profiles.js';
import { usualFiles, type Wanted, wantedFiles } from './choose/wanted.js';
import { checkOptionNames } from './option-names.js';
import { mistypedOptions, readDespite } from './option-types.js';
import { environmentOf } from './references/environment.js';
import { type Formats, readSources, takesVariables } from './source/sources.js';
import { type Destination, destinationOf, spell } from './spelling.js';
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
  const isFlat = formats.all.every((format) => takesVariables(format, options));
  const convention = formats.all.map((format) => format.conventionOf?.(options)).find(Boolean);
  // Core spells variables itself, so there is something to add only where no file may be found.
  const mustFindFile = list !== undefined && !options.optional;
  // The operator may name the file, so what was read last is the best guide to where a value belongs.
  let lastRead: Destination | undefined;

  function wantedBy(context?: ReadContext): Wanted[] {
    const profiles = activeProfiles(options, context);
    const wanted = list
      ? wantedFiles(list, options, context)
      : usualFiles(formats.all, options, convention?.overlays(profiles.names));
    if (context && isProfileChoice(options.profile)) {
      checkChoice(options.profile, profiles, { wanted, isConventional: convention !== undefined }, context);
    } else if (context && convention) {
      checkMode(profiles, wanted, context);
    }
    const files = withProfiles(wanted, profiles);
    return convention && !list ? files.map((file) => ({ ...file, skipsDirectories: true })) : files;
  }

  function readFiles(context: ReadContext, access: FileAccess): Source[] | Promise<Source[]> {
    const wanted = wantedBy(context);
    const environment = environmentOf(options, context, convention);
    const sources = readSources(wanted, formats, { options, context, access, environment, convention });

    function remember(read: Source[]): Source[] {
      lastRead = destinationOf(wanted, read);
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
    spell:
      isFlat && mustFindFile
        ? undefined
        : (field) => spell(field, name, lastRead ?? destinationOf(wantedBy()), formats, options),
    read(context) {
      checkOptionNames(name, list, options, formats.all, context);
      // With no file to read, there is nothing that they could be blamed on.
      const mistakes = list?.length === 0 ? [] : mistypedOptions(list, options, formats.all);
      return watcher.read(context, (access) => readDespite(mistakes, context, (lent) => readFiles(lent, access)));
    },
    watch(onChange, onError) {
      for (const { paths } of wantedBy()) for (const path of paths) watcher.follow(path);
      return watcher.watch(onChange, onError);
    },
  };
}
