import { BOOLEAN_WORDS } from '@cfgstack/core';
import { mark } from '../json-schema/marks.js';
import type { JsonSchema } from '../json-schema/types.js';
import { sameData } from '../same-data.js';
import type { Objection, Verdict } from './library.js';

// What Zod 3 and Zod 4 share: how to parse, and what only a trial tells of a schema.

export interface ZodIssue {
  readonly message: string;
  readonly path: readonly unknown[];
  /** The issues of each case of a union in Zod 4, with paths that start at the union. */
  readonly errors?: readonly (readonly ZodIssue[])[];
  /** The same in Zod 3, with whole paths. */
  readonly unionErrors?: readonly { readonly issues: readonly ZodIssue[] }[];
  readonly values?: readonly unknown[];
}

interface ZodResult {
  readonly success: boolean;
  readonly data?: unknown;
  readonly error?: { readonly issues: readonly ZodIssue[] };
}

export interface ZodParser {
  safeParse(value: unknown): ZodResult;
  safeParseAsync(value: unknown): Promise<ZodResult>;
}

/**
 * Zod's `~standard.validate` takes any exception for the sign of an async check, so a transform that throws would be
 * reported as needing `loadAsync`.
 */
export function parseWith(parser: ZodParser, input: unknown): Verdict | Promise<Verdict> {
  try {
    return verdictOf(parser.safeParse(input));
  } catch (error) {
    if (!/\.parseAsync\b/.test((error as Error)?.message)) throw error;
    return parser.safeParseAsync(input).then(verdictOf);
  }
}

function verdictOf({ data, error }: ZodResult): Verdict {
  return error ? { objections: error.issues.map((issue) => objectionOf(issue)) } : { value: data };
}

export function objectionOf(issue: ZodIssue, outer: readonly unknown[] = []): Objection {
  const path = [...outer, ...issue.path];
  const cases =
    issue.errors?.map((issues) => issues.map((each) => objectionOf(each, path))) ??
    issue.unionErrors?.map(({ issues }) => issues.map((each) => objectionOf(each)));
  return { message: issue.message, path, cases };
}

/** A schema that throws, or is async, counts as refusing. */
export function tryParsing(parser: ZodParser, value: unknown): ZodResult {
  try {
    return parser.safeParse(value);
  } catch {
    return { success: false };
  }
}

export type Preprocess = (value: unknown, context: object) => unknown;

/** Notes what a `z.preprocess` does with absence, with empty text and with an object. */
export function markPreprocess(json: JsonSchema, whole: ZodParser, preprocess: Preprocess): JsonSchema {
  const absent = tryParsing(whole, undefined);
  const empty = absent.success ? tryParsing(whole, '') : undefined;
  const takesEmptyAsUnset = empty?.success && sameData(empty.data, absent.data);
  const mayBeObject = json.properties || json.anyOf || json.oneOf || json.allOf || json.$ref;
  return mark(json, {
    isPreprocessed: true,
    isOptional: absent.success,
    ...(takesEmptyAsUnset && { fillsIn: false }),
    ...(mayBeObject && { needsText: needsText(preprocess) }),
  });
}

/** Whether the function before an object parses JSON text, and cannot be given the object itself. */
function needsText(preprocess: Preprocess): boolean {
  function yieldsSample(value: unknown): boolean {
    try {
      const result = preprocess(value, { issues: [], addIssue() {} }) as { sample?: unknown } | undefined;
      if (result instanceof Promise) result.catch(() => {});
      return result?.sample === 1;
    } catch {
      return false;
    }
  }
  return yieldsSample('{"sample":1}') && !yieldsSample({ sample: 1 });
}

/** For a schema that ends in `z.coerce.boolean()`, to which any text that reaches it is true. */
export function misreadWordsOf(whole: ZodParser): string[] {
  return [...BOOLEAN_WORDS]
    .flatMap(([word, meaning]) =>
      meaning ? [] : [word, word.toUpperCase(), word.replace(/^./, (first) => first.toUpperCase())],
    )
    .filter((word) => tryParsing(whole, word).data === true);
}
