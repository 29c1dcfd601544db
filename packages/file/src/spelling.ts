import { type FieldInfo, variablesOf } from '@cfgstack/core';
import type { Wanted } from './choose/wanted.js';
import { node } from './disk/node.js';
import { Fault } from './fault.js';
import { type Formats, takesVariables } from './source/sources.js';
import type { AnyFileOptions } from './types.js';

/** Where a value would have to stand. */
export interface Destination {
  /** The file that wins, or else the first that was looked for. */
  readonly file: string | undefined;
  /** The paths that were tried, if no file was found. */
  readonly tried: readonly string[];
}

/** Before a reading, `found` is `undefined`. */
export function destinationOf(wanted: readonly Wanted[], found?: readonly { readonly file?: string }[]): Destination {
  const mains = wanted.filter(({ isOverlay }) => !isOverlay);
  const main = mains.at(-1);
  return {
    file: found?.[0]?.file ?? main?.given?.file ?? main?.paths[0],
    tried: found?.length === 0 ? mains.flatMap(({ paths }) => paths) : [],
  };
}

/** How an operator sets a field in these files. `undefined` leaves it to core, which knows the names of items. */
export function spell(
  field: FieldInfo,
  provider: string,
  { file, tried }: Destination,
  formats: Formats,
  options: AnyFileOptions,
): string | undefined {
  if (!hasVariables(file, formats, options)) {
    return `${[options.section ?? [], field.keys].flat().join('.')} in ${file ?? provider}`;
  }
  const [variable] = variablesOf(field, options);
  if (tried.length === 0 || variable === undefined) return undefined;
  const places = tried.map((path) => node.path.resolve(path)).join(' or ');
  return `${variable} in ${node.path.basename(file ?? provider)} (no file was found at ${places})`;
}

function hasVariables(file: string | undefined, formats: Formats, options: AnyFileOptions): boolean {
  if (formats.all.every((format) => takesVariables(format, options))) return true;
  try {
    return takesVariables(formats.choose(file), options);
  } catch (error) {
    // A directory has no extension.
    if (error instanceof Fault) return false;
    throw error;
  }
}
