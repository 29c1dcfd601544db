import { marksOf } from '../json-schema/marks.js';
import type { JsonSchema } from '../json-schema/types.js';
import type { Limits } from './types.js';

/** The limits that one part of a JSON Schema states, over those of the part that it wraps. */
export function limitsOf(schema: JsonSchema, inner: Limits = {}): Limits {
  const { pattern, isRewritten } = marksOf(schema);
  const stated = (name: string): number | undefined => {
    const limit = schema[name];
    // Zod gives every integer the limits of a safe one.
    return typeof limit === 'number' && Math.abs(limit) < Number.MAX_SAFE_INTEGER ? limit : undefined;
  };
  // Docs have only inclusive limits, and only an integer has a nearest value inside an exclusive one.
  const [above, below] = schema.type === 'integer' ? [stated('exclusiveMinimum'), stated('exclusiveMaximum')] : [];
  return {
    min: tightest(Math.max, stated('minimum'), above === undefined ? undefined : Math.floor(above) + 1) ?? inner.min,
    max: tightest(Math.min, stated('maximum'), below === undefined ? undefined : Math.ceil(below) - 1) ?? inner.max,
    minLength: stated('minLength') ?? stated('minItems') ?? inner.minLength,
    maxLength: stated('maxLength') ?? stated('maxItems') ?? inner.maxLength,
    pattern: pattern ?? inner.pattern,
    trim: isRewritten || inner.trim,
  };
}

function tightest(pick: typeof Math.max, ...limits: (number | undefined)[]): number | undefined {
  const stated = limits.filter((limit) => limit !== undefined);
  return stated.length > 0 ? pick(...stated) : undefined;
}
