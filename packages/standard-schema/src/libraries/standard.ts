import { SchemaError } from '@cfgstack/core';
import type { DescribedSchema } from '../described-schema.js';
import { withoutBigints } from '../json-schema/marks.js';
import type { JsonSchema } from '../json-schema/types.js';
import type { Library, Objection, Verdict } from './library.js';

export interface StandardIssue {
  readonly message: string;
  readonly path?: ArrayLike<unknown>;
}

interface StandardResult {
  readonly value?: unknown;
  readonly issues?: ArrayLike<StandardIssue>;
}

/** What a library needs beyond the standards. */
interface Extras {
  /** Makes it describe as much as it can, where it would otherwise throw at a Date or a check. */
  readonly libraryOptions?: Record<string, unknown>;
  objectionOf?(issue: StandardIssue): Objection;
}

/** Any library that has Standard Schema and Standard JSON Schema. */
export function standard(
  object: DescribedSchema,
  { libraryOptions, objectionOf = plainObjection }: Extras = {},
): Library {
  const { vendor, jsonSchema } = object['~standard'];
  const verdictOf = ({ value, issues }: StandardResult): Verdict =>
    issues ? { objections: Array.from(issues, (issue) => objectionOf(issue)) } : { value };
  return {
    describe() {
      try {
        return copyOf(jsonSchema.input({ target: 'draft-2020-12', libraryOptions }));
      } catch (cause) {
        throw new SchemaError(
          `${vendor} cannot give this schema's JSON Schema (${(cause as Error).message}); move that member out, into a field.schema`,
        );
      }
    },
    validate(input) {
      const result = object['~standard'].validate(input);
      return 'then' in result ? result.then(verdictOf) : verdictOf(result);
    },
  };
}

/** A library may keep the description that it gives, and may share one part between places. */
export const copyOf = (json: object): JsonSchema => JSON.parse(JSON.stringify(json, withoutBigints));

/** `outer` is the path that the issue's own starts from. */
export function plainObjection({ message, path = [] }: StandardIssue, outer: readonly unknown[] = []): Objection {
  const keys = Array.from(path, (step) => (typeof step === 'object' ? (step as { key: unknown } | null)?.key : step));
  return { message, path: [...outer, ...keys] };
}
