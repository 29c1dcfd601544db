import {
  annotate,
  type FieldInfo,
  type FlatSource,
  type ReadContext,
  type ValueProvider,
  variablesOf,
} from '@cfgstack/core';
import { createFileWatcher, type FileAccess } from '@cfgstack/file';
import { comparable, fieldNames, matcherOf, openKeyNames, type Spelling, unreadGroupNames } from './field-names.js';
import { endsInFileLevel, IF_A_KEY, keysInFiles } from './open-keys.js';
import { damageTo, isAbsent, isSurelyPath } from './path-text.js';
import { type FilePointers, nameOf, type Pointer, pointersInFiles, pointersInVariables, SUFFIX } from './pointers.js';
import { checkOptions, readAhead, readSecretFile, type SecretFileOptions } from './secret-file.js';

/** The options of `fileEnv`. */
export interface FileEnvOptions extends SecretFileOptions {
  /** Stands in for `process.env`. */
  readonly values?: Readonly<Record<string, string | undefined>>;
}

interface InFiles extends FilePointers {
  /** The variables that look like pointers, and are keys of an open group. */
  readonly keys: readonly string[];
}

const NOTHING_IN_FILES: InFiles = { above: [], below: [], keys: [] };

/** `DB_PASSWORD_FILE`, in the environment or a .env file, names the file that holds `DB_PASSWORD`. Its values are redacted. */
export function fileEnv(options: FileEnvOptions = {}): ValueProvider {
  const { prefix, nesting, values } = options;
  const watcher = createFileWatcher();
  // `spell` is given one field, so it relies on the schema of the load that asks it.
  let isTaken = (_variable: string): boolean => false;
  // What files say is known only once every provider has answered. A reading assumes what they said last time,
  // and is done again if that proves wrong.
  const lastInFiles = new WeakMap<readonly FieldInfo[], InFiles>();
  const seenPaths = new Set<string>();

  function readFiles(files: FileAccess, context: ReadContext): FlatSource {
    const isDeclared = takenVariables(context);
    isTaken = isDeclared;
    const isField = matcherOf(fieldNames(context.fields, options), options);
    const isBelowOpen = matcherOf(openKeyNames(context, options), options);
    const isOpenKey = (name: string): boolean => isBelowOpen(name) && !isField(name);
    const isSetting = (name: string): boolean => isField(name) || isBelowOpen(name);
    const isPointer = (variable: string): boolean => hasSuffix(variable, options) && !isDeclared(variable);
    const isWanted = (variable: string): boolean => isPointer(variable) && isSetting(nameOf(variable));

    const inVariables = pointersInVariables(values ?? process.env, isWanted).filter(({ variable }) =>
      isPointer(variable),
    );
    const assumed = lastInFiles.get(context.fields) ?? NOTHING_IN_FILES;
    context.afterRead?.((sources) => {
      const { above, below } = pointersInFiles(sources, context.providers, isWanted);
      const variables = [...above, ...inVariables, ...below].map(({ variable }) => variable);
      const mayBeKeys = variables.filter((variable) => isOpenKey(nameOf(variable)));
      const found = { above, below, keys: keysInFiles(mayBeKeys, sources, options) };
      lastInFiles.set(context.fields, found);
      if (JSON.stringify(found) !== JSON.stringify(assumed)) context.readAgain?.();
    });

    const pointers = [...assumed.above, ...inVariables, ...assumed.below].filter(
      ({ variable }) =>
        !assumed.keys.includes(variable) && !(endsInFileLevel(variable, options) && isOpenKey(nameOf(variable))),
    );
    for (const { variable } of pointers) if (isWanted(variable)) context.claim(variable, true);
    const leftOver = pointers.filter((pointer) => isLeftOver(pointer, files));
    adviseOfUnread(pointers, leftOver, context);

    const isGroup = matcherOf(unreadGroupNames(context.fields, options), options);
    const isUnread = (name: string): boolean => isGroup(name) && !isSetting(name);
    const inUse = pointers.filter((pointer) => !leftOver.includes(pointer) && !isUnread(nameOf(pointer.variable)));
    return sourceOf(firstOfEach(inUse, options), isSetting, isOpenKey, files, options);
  }

  /**
   * A .env file is shared with other tools and machines, so its line may name a file that is not meant to be here.
   * A file that has been here is not passed over, or a reload would take the default while it is being replaced.
   */
  function isLeftOver({ path, place, problem }: Pointer, files: FileAccess): boolean {
    if (!place || problem || path === '' || seenPaths.has(path)) return false;
    if (isAbsent(files.follow(path))) return true;
    seenPaths.add(path);
    return false;
  }

  return {
    name: 'fileEnv',
    prefix,
    nesting,
    watch: watcher.watch,
    spell(field) {
      const variable = (variablesOf(field, options)[0] ?? '') + SUFFIX;
      return isTaken(variable) ? '' : variable;
    },
    read(context) {
      checkOptions(context, options, { values: ['object'] });
      return watcher.read(context, (files) => readFiles(files, context));
    },
  };
}

function sourceOf(
  pointers: ReadonlyMap<string, Pointer>,
  isField: (name: string) => boolean,
  isOpenKey: (name: string) => boolean,
  files: FileAccess,
  options: FileEnvOptions,
): FlatSource {
  const names = [...pointers.keys()];
  return {
    secret: true,
    // Under a prefix core reports each listed name that no field reads, and such a variable may be another's.
    keys: () => names.filter((name) => !options.prefix || isField(name)),
    get: readAhead(names.filter(isField), (name) => {
      const pointer = pointers.get(name);
      if (!pointer) return undefined;
      const { path, problem } = pointer;
      if (problem) return annotate('?', { problem });
      return readSecretFile(files.follow(path), options, damageTo(path) + (isOpenKey(name) ? IF_A_KEY : ''));
    }),
    locate(name) {
      const { variable = name + SUFFIX, path, secret, problem, place } = pointers.get(name) ?? {};
      return {
        key: variable,
        ...(problem ? place : { file: path && !secret && isSurelyPath(path) ? path : undefined }),
      };
    },
  };
}

/** By the name of the value. An empty variable is unset, and so gives way. */
function firstOfEach(pointers: readonly Pointer[], spelling: Spelling): Map<string, Pointer> {
  const first = new Map<string, Pointer>();
  for (const pointer of pointers.filter(({ path }) => path !== '')) {
    const id = comparable(nameOf(pointer.variable), spelling);
    if (!first.has(id)) first.set(id, pointer);
  }
  return new Map([...first.values()].map((pointer) => [nameOf(pointer.variable), pointer]));
}

/** Tells the variables that end in `_FILE` for reasons of their own, as that of a field `logFile` does. */
function takenVariables({ fields, providers }: ReadContext): (variable: string) => boolean {
  const spellings = new Map(providers.map(({ prefix, nesting }) => [`${prefix} ${nesting}`, { prefix, nesting }]));
  const matchers = [...spellings.values()].map((spelling) =>
    matcherOf(
      fieldNames(fields, spelling).filter((name) => name.endsWith(SUFFIX)),
      spelling,
    ),
  );
  const ofProviders = providers.flatMap(({ ownFlags = [] }) => ownFlags.flatMap(({ env }) => env ?? []));
  return (variable) => ofProviders.includes(variable) || matchers.some((matches) => matches(variable));
}

function adviseOfUnread(pointers: readonly Pointer[], leftOver: readonly Pointer[], context: ReadContext): void {
  for (const { variable, place, path } of leftOver.filter(({ isShadowed }) => !isShadowed)) {
    const message = `${variable} names a file that does not exist, so it does not set ${nameOf(variable)}; correct the path, or remove the line${damageTo(path)}`;
    context.warn({ code: 'source', advisory: true, key: variable, ...place, message });
  }
  for (const { variable, place } of pointers.filter(({ isOverruled }) => isOverruled)) {
    const message = `${variable} is not read, since the same file sets ${nameOf(variable)}; remove one`;
    context.warn({ code: 'ambiguous', advisory: true, key: variable, ...place, message });
  }
}

function hasSuffix(variable: string, { nesting }: Spelling): boolean {
  return (nesting ? variable.toUpperCase() : variable).endsWith(SUFFIX);
}
