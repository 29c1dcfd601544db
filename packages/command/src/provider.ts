import type { ValueProvider } from '@cfgstack/core';
import type { FileOptions, Format, TreeOptions } from '@cfgstack/file';
import { asField } from './field/as-field.js';
import { asFile } from './file.js';
import type { Argv, CommandFormatOptions, CommandKeyOptions } from './options.js';

/** What a program prints, as a file in any installed format. None of its values is ever shown. Needs `loadAsync`. */
export function command<Options extends FileOptions = TreeOptions>(
  argv: Argv,
  options: CommandFormatOptions<Options>,
): ValueProvider;
/**
 * What a program prints, less its last line end, as the text of one field. It is never shown, and the program is not
 * run when a provider above sets the field. Needs `loadAsync`.
 */
export function command(argv: Argv, options: CommandKeyOptions): ValueProvider;
export function command(argv: Argv, options: CommandFormatOptions<FileOptions> | CommandKeyOptions): ValueProvider {
  const { key, format } = options ?? {};
  if (key === undefined && typeof format?.format?.parse === 'function') {
    return asFile(argv, format.format as Format<FileOptions>, options);
  }
  if (format === undefined && typeof key === 'string' && !key.split('.').includes('')) {
    return asField(argv, options as CommandKeyOptions);
  }
  throw new TypeError(
    "command needs either a format, as in { format: json } with json from @cfgstack/json, or the path of a field, as in { key: 'db.password' }",
  );
}
