import type { StandardSchema } from '@cfgstack/core';

/** A Standard Schema that is a Standard JSON Schema too. Zod's and ArkType's are; for Valibot's, use `toStandardJsonSchema`. */
export interface DescribedSchema<Output = unknown, Input = unknown> {
  readonly '~standard': StandardSchema<Output, Input>['~standard'] & {
    readonly vendor: string;
    readonly jsonSchema: {
      input(options: { readonly target: string; readonly libraryOptions?: Record<string, unknown> }): object;
    };
  };
}

/** A schema of Zod 3, which has no JSON Schema to give. */
export interface Zod3Schema<Output = unknown, Input = unknown> {
  readonly _output: Output;
  readonly _input: Input;
  readonly _parse: unknown;
}

/** What `fromSchema` takes. */
export type LibrarySchema<Output = unknown, Input = unknown> =
  DescribedSchema<Output, Input> | Zod3Schema<Output, Input>;
