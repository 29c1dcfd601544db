import { type ReadContext, warnOfUnknownOptions } from '@cfgstack/core';
import { isProfileChoice } from './choose/profiles.js';
import type { AnyFileOptions, AnyFormat } from './types.js';

const OF_EVERY_FORMAT = ['optional', 'searchPaths', 'encoding', 'maxBytes', 'expand', 'profile'];
const OF_TREE_FORMATS = ['section'];
const OF_FLAT_FORMATS = ['prefix', 'nesting'];

/** Points out options that have no effect. A format that does not list its own may have any. */
export function checkOptionNames(options: AnyFileOptions, formats: readonly AnyFormat[], context: ReadContext): void {
  if (!formats.every((format) => format.options)) return;
  const own = formats.flatMap((format) => [
    ...(format.flat ? OF_FLAT_FORMATS : OF_TREE_FORMATS),
    ...(format.options ?? []),
  ]);
  warnOfUnknownOptions(context, options, [...OF_EVERY_FORMAT, ...own]);
  const { expand, profile } = options;
  if (expand && typeof expand === 'object') warnOfUnknownOptions(context, expand, ['values', 'bare']);
  if (isProfileChoice(profile)) warnOfUnknownOptions(context, profile, ['env', 'flag', 'default', 'known']);
}
