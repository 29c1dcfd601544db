import {
  annotate,
  type FieldInfo,
  type FlatSource,
  type ReadContext,
  type ValueProvider,
  variablesOf,
  warnOfUnknownOptions,
} from '@cfgstack/core';
import { createFileWatcher, type FileAccess } from '@cfgstack/file';
import { comparable, fieldNames, matcherOf, type Spelling } from './field-names.js';
import { damageTo, isSurelyPath } from './path-text.js';
import { type FilePointers, nameOf, type Pointer, pointersInFiles, pointersInVariables, SUFFIX } from './pointers.js';
import { readAhead, readSecretFile, type SecretFileOptions, SHARED_OPTIONS } from './secret-file.js';

/** The options of `fileEnv`. */
export interface FileEnvOptions extends SecretFileOptions {
  /** Joins the levels of a name, such as the `__` of `DB__PASSWORD_FILE`. */
  readonly nesting?: string;
  /** Stands in for `process.env`. */
  readonly values?: Readonly<Record<string, string | undefined>>;
}

const NO_POINTERS: FilePointers = { above: [], below: [] };

/** `DB_PASSWORD_FILE`, in the environment or a .env file, names the file that holds `DB_PASSWORD`. Its values are redacted. */
export function fileEnv(options: FileEnvOptions = {}): ValueProvider {
  const { prefix, nesting, values } = options;
  const watcher = createFileWatcher();
  // `spell` is given one field, so it relies on the schema of the load that asks it.
  let isTaken = (_variable: string): boolean => false;
  // What .env files say is known only once every provider has answered. A reading assumes what they said last time,
  // and is done again if that proves wrong.
  const lastInFiles = new WeakMap<readonly FieldInfo[], FilePointers>();

  function readFiles(files: FileAccess, context: ReadContext): FlatSource {
    const isDeclared = takenVariables(context);
    isTaken = isDeclared;
    const isField = matcherOf(fieldNames(context.fields, options), options);
    const isPointer = (variable: string): boolean => hasSuffix(variable, options) && !isDeclared(variable);
    const isWanted = (variable: string): boolean => isPointer(variable) && isField(nameOf(variable));

    const assumed = lastInFiles.get(context.fields) ?? NO_POINTERS;
    context.afterRead?.((sources) => {
      const found = pointersInFiles(sources, context.providers, isWanted);
      lastInFiles.set(context.fields, found);
      if (JSON.stringify(found) !== JSON.stringify(assumed)) context.readAgain?.();
    });

    const inVariables = pointersInVariables(values ?? process.env, isWanted).filter(({ variable }) =>
      isPointer(variable),
    );
    const pointers = [...assumed.above, ...inVariables, ...assumed.below];
    for (const { variable } of pointers) if (isWanted(variable)) context.claim(variable, true);
    adviseOfOverruled(pointers, context);
    return sourceOf(firstOfEach(pointers, options), isField, files, options);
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
      warnOfUnknownOptions(context, options, [...SHARED_OPTIONS, 'nesting', 'values']);
      return watcher.read(context, (files) => readFiles(files, context));
    },
  };
}

function sourceOf(
  pointers: ReadonlyMap<string, Pointer>,
  isField: (name: string) => boolean,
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
      const { path, fault } = pointer;
      return fault
        ? annotate('?', { problem: fault.problem })
        : readSecretFile(files.follow(path), options, damageTo(path));
    }),
    locate(name) {
      const { variable = name + SUFFIX, path, secret, fault } = pointers.get(name) ?? {};
      return { key: variable, ...(fault?.place ?? { file: path && !secret && isSurelyPath(path) ? path : undefined }) };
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

function adviseOfOverruled(pointers: readonly Pointer[], context: ReadContext): void {
  for (const { variable, overruledAt } of pointers.filter((pointer) => pointer.overruledAt)) {
    const message = `${variable} is not read, since the same file sets ${nameOf(variable)}; remove one`;
    context.warn({ code: 'ambiguous', advisory: true, key: variable, ...overruledAt, message });
  }
}

function hasSuffix(variable: string, { nesting }: Spelling): boolean {
  return (nesting ? variable.toUpperCase() : variable).endsWith(SUFFIX);
}
