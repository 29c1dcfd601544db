import { Fault } from '../fault.js';
import type { AnyFormat } from '../types.js';

/** The format that a file's name tells. Text with no name can only be in the one format that there is. */
export function formatByName(file: string | undefined, formats: readonly AnyFormat[]): AnyFormat {
  const name = file?.split(/[\\/]/).at(-1);
  const format =
    name === undefined
      ? formats.length === 1 && formats[0]
      : (formats.find((each) => hasExtension(name, each)) ?? formats.find((each) => startsWithExtension(name, each)));
  if (format) return format;
  const extensions = formats.flatMap((each) => each.extensions).join(', ');
  throw new Fault(`has no extension that tells its format; use a file that ends in one of ${extensions}`);
}

export function hasExtension(name: string, { extensions }: AnyFormat): boolean {
  return extensions.some((extension) => name.toLowerCase().endsWith(extension));
}

/** As `.env.production` does. */
function startsWithExtension(name: string, { extensions }: AnyFormat): boolean {
  return extensions.some((extension) => name.toLowerCase().startsWith(`${extension}.`));
}
