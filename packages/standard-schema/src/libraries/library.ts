import type { JsonSchema } from '../json-schema/types.js';

/** One schema, behind the differences between the libraries. */
export interface Library {
  /** A new JSON Schema of what it takes, with its metadata and marks. */
  describe(): JsonSchema;
  validate(input: unknown): Verdict | Promise<Verdict>;
}

export interface Verdict {
  readonly value?: unknown;
  readonly objections?: readonly Objection[];
}

/** An issue of the library. */
export interface Objection {
  readonly message: string;
  /** From the top of the schema. */
  readonly path: readonly unknown[];
  /** For a union, why each case refused. A library that does not keep them apart gives one list. */
  readonly cases?: readonly (readonly Objection[])[];
}
