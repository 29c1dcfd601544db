import type { ValueProvider } from '@cfgstack/core';
import { formatByName } from './choose/format.js';
import { fileProvider } from './provider.js';
import type { AnyFormat, FlatOptions, From, TreeOptions } from './types.js';

export interface ConfigFileOptions extends TreeOptions, FlatOptions {
  /** The formats to choose among, such as `[yaml, toml, json]`. With no file named, they are tried in this order. */
  readonly formats: readonly { readonly format: AnyFormat }[];
}

/** A file in any of `formats`, told by its extension. With no `from`, the first `config.EXT` that exists. */
export function configFile(from: From | undefined, { formats, ...options }: ConfigFileOptions): ValueProvider {
  const all = formats.map(({ format }) => ({ ...format, defaultFile: undefined }));
  return fileProvider('configFile', { all, choose: (file) => formatByName(file, all) }, from, options);
}
