// Bundlers and edge runtimes put booleans, numbers and JSON here too, which core reads as it would in a file.
export type Variables = Readonly<Record<string, string | undefined>>;

export interface VariablesOptions {
  /** Goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
  /** Stands in for `process.env`: in tests, on edge runtimes, or `import.meta.env`. */
  readonly values?: object;
}

/** The given `values`, or else the environment as it is now. */
export const variablesIn = (values: object | undefined): Variables => (values ?? process.env) as Variables;

/** On `process.env`, `Object.keys` also asks the system about each name, which takes several times as long. */
export const namesOf = (values: object | undefined): string[] =>
  values ? Object.keys(values) : Object.getOwnPropertyNames(process.env);
