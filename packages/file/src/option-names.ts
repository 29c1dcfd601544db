import { type ReadContext, warnOfUnknownOptions } from '@cfgstack/core';
import { isProfileChoice } from './choose/profiles.js';
import { isNamedFile } from './choose/wanted.js';
import type { AnyFileOptions, AnyFormat, OneFrom } from './types.js';

const OF_EVERY_FORMAT = ['optional', 'searchPaths', 'encoding', 'maxBytes', 'expand', 'profile'];
const OF_TREE_FORMATS = ['section', 'flat'];
const OF_FLAT_FORMATS = ['prefix', 'nesting'];
const OF_A_NAMED_FILE = ['flag', 'env', 'default', 'separator'];

/** Points out options that have no effect. A format that does not list its own may have any. */
export function checkOptionNames(
  provider: string,
  from: readonly OneFrom[] | undefined,
  options: AnyFileOptions,
  formats: readonly AnyFormat[],
  context: ReadContext,
): void {
  const known = [...OF_EVERY_FORMAT, ...formats.flatMap((format) => namesOf(format, options))];
  for (const file of (from ?? []).filter(isNamedFile)) {
    const adviseOn = (name: string): string | undefined =>
      known.includes(name)
        ? `is ignored in the first argument; put it in the second, as in ${provider}(undefined, { ${name}: ... })`
        : adviseOnPath(name, provider);
    checkNames(file, OF_A_NAMED_FILE, adviseOn, context);
  }
  if (!formats.every((format) => format.options)) return;
  const adviseOn = (name: string): string | undefined =>
    OF_FLAT_FORMATS.includes(name)
      ? 'is for variable names; add flat: true, or remove it'
      : adviseOnPath(name, provider);
  checkNames(options, known, adviseOn, context);
  const { expand, profile } = options;
  if (expand && typeof expand === 'object') warnOfUnknownOptions(context, expand, ['values', 'bare']);
  if (isProfileChoice(profile)) warnOfUnknownOptions(context, profile, ['env', 'flag', 'default', 'known']);
}

function namesOf({ flat, options: own = [] }: AnyFormat, options: AnyFileOptions): string[] {
  return [...(flat ? [] : OF_TREE_FORMATS), ...(flat || options.flat ? OF_FLAT_FORMATS : []), ...own];
}

/** The dotenv package takes its files as `{ path }`. */
function adviseOnPath(name: string, provider: string): string | undefined {
  return name === 'path' || name === 'file'
    ? `is ignored, so that file is not read; give the path itself as the first argument, as in ${provider}(path)`
    : undefined;
}

/** `adviseOn` gives what is known of a name beyond its being unknown. */
function checkNames(
  given: object,
  known: readonly string[],
  adviseOn: (name: string) => string | undefined,
  context: ReadContext,
): void {
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || known.includes(name)) continue;
    const advice = adviseOn(name);
    if (advice) context.warn({ code: 'unknown', advisory: true, message: `the ${name} option ${advice}` });
    else warnOfUnknownOptions(context, { [name]: value }, known);
  }
}
