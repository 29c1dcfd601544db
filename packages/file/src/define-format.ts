import type { ValueProvider } from '@cfgstack/core';
import { fileProvider } from './provider.js';
import type { AnyFormat, FileOptions, FileProviderFactory, Format, From, TreeOptions } from './types.js';

/** Makes a function such as `yaml` from a parser. Finding, decoding, limits, expansion and watching come with it. */
export function defineFormat<Options extends FileOptions = TreeOptions>(
  format: Format<Options>,
): FileProviderFactory<Options> {
  const create = (from?: From, options?: Options): ValueProvider =>
    fileProvider(format.name, [format as AnyFormat], false, from, options ?? {});
  return Object.assign(create, { format });
}
