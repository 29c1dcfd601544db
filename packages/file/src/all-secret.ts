import { type Annotated, annotate, isAnnotated } from '@cfgstack/core';
import type { FileOptions, Format, ParsedFlat, ParsedTree } from './types.js';

/** The format with all that it reads marked secret, so that the kit names no part of a value as a reference. */
export function secretFormat<Options extends FileOptions>(format: Format<Options>): Format<Options> {
  return {
    ...format,
    refine: async (parsed, context) => allSecret((await format.refine?.(parsed, context)) ?? parsed),
  };
}

/** What a format has parsed, with every value marked secret. */
export function allSecret(parsed: ParsedTree | ParsedFlat): ParsedTree | ParsedFlat {
  if (!('values' in parsed)) return { ...parsed, tree: marked(parsed.tree) };
  const values = [...parsed.values].map(([name, value]) => [name, marked(value) as string | Annotated] as const);
  return { ...parsed, values: new Map(values) };
}

function marked(value: unknown): unknown {
  if (typeof value === 'function') return () => marked(value());
  if (isAnnotated(value)) return annotate(value.value, { ...value.annotation, secret: true });
  // An annotation would tell core that an empty value was written out, where it is only unset.
  return value ? annotate(value, { secret: true }) : value;
}
