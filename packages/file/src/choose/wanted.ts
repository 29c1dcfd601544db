import type { ReadContext } from '@cfgstack/core';
import { node } from '../disk/node.js';
import type { AnyFormat, FileOptions, GivenText, NamedFile, OneFrom } from '../types.js';
import { readChoice } from './surroundings.js';

/** Stands in a path for the name of a profile. */
export const PROFILE = '{profile}';

/** Any colon but that of `file://` or of a drive, as in `C:\app`. */
const COLON_BETWEEN_PATHS = /:(?!\/\/)(?!(?<=(?:^|:|^file:\/\/\/)[A-Za-z]:)[\\/])/;

const SEEMING_SEPARATOR = new RegExp(`[,;]|${COLON_BETWEEN_PATHS.source}`);

/** One thing to read: text, or the first of `paths` that exists. */
export interface Wanted {
  readonly given?: GivenText;
  readonly paths: readonly string[];
  readonly optional?: boolean;
  /** The flag or variable by which the operator named it, as it follows "correct" in a message about its absence. */
  readonly namedBy?: string;
  /** It only adds to another file, as `.env.local` does, so hints do not send people to it. */
  readonly isOverlay?: boolean;
  /** Its paths hold `{profile}`. */
  readonly isTemplate?: boolean;
  /** If it is optional, a directory counts as absent: a framework passes over a Python environment named `.env`. */
  readonly skipsDirectories?: boolean;
}

/** What `from` asks for, lowest priority first. Nothing is read from disk yet. */
export function wantedFiles(from: readonly OneFrom[], options: FileOptions, context?: ReadContext): Wanted[] {
  return from.flatMap((one): Wanted | Wanted[] => {
    if (isGivenText(one)) return { given: one, paths: [] };
    return isNamedFile(one) ? namedFiles(one, options, context) : fileAt(one, options);
  });
}

function namedFiles(named: NamedFile, options: FileOptions, context?: ReadContext): Wanted[] {
  const { separator } = named;
  const chosen = readChoice(named, context);
  const paths = pathsIn(chosen?.value, separator);
  if (!chosen || paths.length === 0) return pathsIn(named.default, separator).map((path) => fileAt(path, options));

  const seeming = separator ? undefined : SEEMING_SEPARATOR.exec(chosen.value)?.[0];
  const hint = seeming ? `, or if it names several files, add separator: '${seeming}' beside env or flag` : '';
  return paths.map((path) => ({ ...fileAt(path, options), namedBy: chosen.by + hint }));
}

function pathsIn(given: string | URL | undefined, separator: string | undefined): (string | URL)[] {
  if (!given) return [];
  if (!separator || typeof given !== 'string') return [given];
  const pieces = separator === ':' ? given.split(COLON_BETWEEN_PATHS) : given.split(separator);
  return pieces.map((path) => path.trim()).filter(Boolean);
}

export function isNamedFile(from: OneFrom): from is NamedFile {
  return typeof from === 'object' && !('href' in from) && !('text' in from);
}

function isGivenText(from: OneFrom): from is GivenText {
  return typeof from === 'object' && 'text' in from;
}

function fileAt(location: string | URL, options: FileOptions): Wanted {
  const path = toPath(location);
  return { paths: searched([path], options), optional: options.optional, isTemplate: path.includes(PROFILE) };
}

/** What is read with no `from`, lowest priority first. */
export function usualFiles(
  formats: readonly AnyFormat[],
  options: FileOptions,
  suffixes = usualSuffixes(options),
): Wanted[] {
  const pathsWith = (suffix: string): string[] =>
    searched(
      formats.flatMap((format) => usualNames(format, suffix)),
      options,
    );
  const base = { paths: pathsWith(''), optional: options.optional ?? true };
  const overlays = suffixes.map((suffix) => ({
    paths: pathsWith(suffix),
    optional: true,
    isOverlay: true,
    isTemplate: suffix.includes(PROFILE),
  }));
  return [base, ...overlays];
}

/** `profile: process.env.STAGE` asks for the local file even where that variable is not set. */
function usualSuffixes(options: FileOptions): readonly string[] {
  return 'profile' in options ? [`.${PROFILE}`, '.local', `.${PROFILE}.local`] : [];
}

/** The suffix goes before an extension, and after a name that is nothing else: `config.local.yaml`, `.env.local`. */
function usualNames({ defaultFile, extensions }: AnyFormat, suffix: string): string[] {
  if (!defaultFile) return extensions.map((extension) => `config${suffix}${extension}`);
  const dot = defaultFile.lastIndexOf('.');
  return [dot > 0 ? defaultFile.slice(0, dot) + suffix + defaultFile.slice(dot) : defaultFile + suffix];
}

function searched(names: readonly string[], { searchPaths }: FileOptions): string[] {
  const directories = [searchPaths].flat().filter((directory) => directory !== undefined && directory !== null);
  if (directories.length === 0 || names.every((name) => node.path.isAbsolute(name))) return [...names];
  return directories.flatMap((directory) => names.map((name) => node.path.join(toPath(directory), name)));
}

function toPath(location: string | URL): string {
  return typeof location === 'string' && !location.startsWith('file://') ? location : node.url.fileURLToPath(location);
}
