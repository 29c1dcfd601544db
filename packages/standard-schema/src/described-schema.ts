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
