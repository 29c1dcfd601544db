import {
  type Annotation,
  type Doubt,
  type FlatSource,
  isAnnotated,
  type Place,
  type ProvidedSource,
  type ValueProvider,
} from '@cfgstack/core';

export const SUFFIX = '_FILE';

/** A variable such as `DB_PASSWORD_FILE`, which names the file that holds a value. */
export interface Pointer {
  readonly variable: string;
  readonly path: string;
  /** The path was built from a secret, or decrypted. */
  readonly secret?: boolean;
  /** Why the .env file's value cannot be used. */
  readonly problem?: Doubt;
  /** Its .env file sets the value itself too. It then has no effect. */
  readonly isOverruled?: boolean;
  /** Where it stands, if that is in a .env file. */
  readonly place?: Place;
  /** A provider above `fileEnv` has a variable with the value itself. */
  readonly isShadowed?: boolean;
}

export function nameOf(variable: string): string {
  return variable.slice(0, -SUFFIX.length);
}

export type Variables = Readonly<Record<string, string | undefined>>;

/** The pointers in the manager's .env files, first provider first, on either side of the environment. */
export interface FilePointers {
  readonly above: readonly Pointer[];
  readonly below: readonly Pointer[];
}

/** What a provider calls a file that it fetched. */
const IS_URL = /^[a-z][a-z\d+.-]+:\/\//i;

/** On Windows, `Db_Password_File` answers to `DB_PASSWORD_FILE`, and so is that variable. */
export function pointersInVariables(variables: Variables, isWanted: (variable: string) => boolean): Pointer[] {
  const listed = new Set(Object.keys(variables).filter((variable) => variable.toUpperCase().endsWith(SUFFIX)));
  return [...listed].map((written) => {
    const upper = written.toUpperCase();
    const isCaseless = !listed.has(upper) && variables[upper] !== undefined;
    return { variable: isCaseless && !isWanted(written) ? upper : written, path: variables[written] ?? '' };
  });
}

/** The environment has the rank of the first provider that reads it, or else that of `fileEnv`. */
export function pointersInFiles(
  sources: readonly ProvidedSource[],
  providers: readonly ValueProvider[],
  isWanted: (variable: string) => boolean,
): FilePointers {
  const readers = providers.findIndex(({ variable }) => variable);
  const ownRank = providers.findIndex(({ name }) => name === 'fileEnv');
  const rank = readers >= 0 ? readers : ownRank;
  const isShadowed = ({ variable }: Pointer): boolean =>
    sources.some(
      ({ provider, source }) =>
        providers.indexOf(provider) < ownRank && 'get' in source && isSet(source.get(nameOf(variable))),
    );
  const pointersOf = (isAbove: boolean): Pointer[] =>
    sources
      .filter(({ provider }) => providers.indexOf(provider) < rank === isAbove)
      .flatMap(({ source }) => (isLocalEnvFile(source) ? pointersInSource(source, isWanted) : []))
      .map((pointer) => ({ ...pointer, isShadowed: isShadowed(pointer) }));
  return { above: pointersOf(true), below: pointersOf(false) };
}

/** A document from another machine may not choose which of this one's files are read. */
function isLocalEnvFile(source: ProvidedSource['source']): source is FlatSource {
  return 'dedicated' in source && !!source.dedicated && !IS_URL.test(source.file ?? '');
}

function pointersInSource(source: FlatSource, isWanted: (variable: string) => boolean): Pointer[] {
  return [...(source.keys?.() ?? [])].filter(isWanted).map((variable) => {
    const found = source.get(variable);
    const { value, annotation } = isAnnotated(found) ? found : { value: found, annotation: {} as Annotation };
    const { problem, secret } = annotation;
    const place = { file: source.file, ...source.locate?.(variable) };
    if (value && isSet(source.get(nameOf(variable)))) return { variable, path: '', isOverruled: true, place };
    return { variable, path: `${value ?? ''}`, secret: secret || source.secret, problem, place };
  });
}

function isSet(found: ReturnType<FlatSource['get']>): boolean {
  return !!(isAnnotated(found) ? found.value : found);
}
