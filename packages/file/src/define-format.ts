import type { ValueProvider } from '@cfgstack/core';
import { fileProvider } from './provider.js';
import type {
  AnyFormat,
  FileOptions,
  FileProviderFactory,
  Format,
  From,
  ParseContext,
  ParsedFlat,
  TreeOptions,
} from './types.js';

/** A format with variable names. Its `offsetOf` is given one name. */
interface FlatFormat<Options extends FileOptions> extends Omit<Format<Options>, 'parse'> {
  readonly flat: true;
  parse(text: string, context: ParseContext<Options>): ParsedFlat;
}

/** Makes a function such as `dotenv` from a parser. Finding, decoding, limits, expansion and watching come with it. */
export function defineFormat<Options extends FileOptions = TreeOptions>(
  format: FlatFormat<Options>,
): FileProviderFactory<Options>;
/** Makes a function such as `yaml` from a parser. Finding, decoding, limits, expansion and watching come with it. */
export function defineFormat<Options extends FileOptions = TreeOptions>(
  format: Format<Options>,
): FileProviderFactory<Options>;
export function defineFormat(format: AnyFormat): FileProviderFactory<FileOptions> {
  const create = (from?: From, options?: FileOptions): ValueProvider =>
    fileProvider(format.name, { all: [format], choose: () => format }, from, options ?? {});
  return Object.assign(create, { format });
}
