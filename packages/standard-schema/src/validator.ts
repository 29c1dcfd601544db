import type { StandardSchema } from '@cfgstack/core';
import type { DescribedSchema } from './described-schema.js';

type Validate = StandardSchema['~standard']['validate'];

interface ZodParser {
  safeParse?(value: unknown): { readonly data?: unknown; readonly error?: { readonly issues: { message: string }[] } };
}

/** The library's own validation. */
export function validatorOf(object: DescribedSchema & ZodParser): Validate {
  const standard = object['~standard'];
  // Zod's `validate` takes any exception for the sign of an async check, so a transform that throws would be
  // reported as needing `loadAsync`.
  return (value) => (standard.vendor === 'zod' && parseNow(object, value)) || standard.validate(value);
}

/** Gives nothing for a schema that is async. */
function parseNow(parser: ZodParser, value: unknown): ReturnType<Validate> | undefined {
  try {
    const result = parser.safeParse?.(value);
    return result && (result.error ? { issues: result.error.issues } : { value: result.data });
  } catch (error) {
    if (/\.parseAsync\(\)/.test((error as Error)?.message)) return undefined;
    throw error;
  }
}
