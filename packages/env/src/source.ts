import { type Annotated, annotate, type FlatSource } from '@cfgstack/core';
import { advisoryFor } from './doubts.js';

// Bundlers and edge runtimes put booleans, numbers and JSON here too, which core reads as it would in a file.
export type Variables = Readonly<Record<string, string | undefined>>;

/** The variables during one load. `get` and `keys` are its own properties, so that a wrapper can spread it. */
export class VariableSource implements FlatSource {
  readonly #variables: Variables;
  readonly #listNames: (variables: Variables) => string[];
  #names: string[] | undefined;

  constructor(variables: Variables, listNames: (variables: Variables) => string[]) {
    this.#variables = variables;
    this.#listNames = listNames;
  }

  readonly get = (name: string): string | Annotated | undefined => {
    const text = this.#variables[name];
    if (typeof text !== 'string') return text;
    const advisory = advisoryFor(name, text, this.#isSet);
    return advisory ? annotate(text, { advisory }) : text;
  };

  readonly keys = (): string[] => {
    this.#names ??= this.#listNames(this.#variables);
    return this.#names;
  };

  get caseless(): boolean {
    return ignoresCase(this.#variables, this.keys());
  }

  readonly #isSet = (name: string): boolean => typeof this.#variables[name] === 'string';
}

/** Asks the variables, and not the platform, since a worker thread on Windows has a copy that does mind case. */
function ignoresCase(variables: Variables, names: readonly string[]): boolean {
  const name = names.find((each) => /[a-z]/i.test(each) && variables[each] !== undefined);
  if (name === undefined) return false;
  const other = name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
  return typeof variables[other] === 'string' && !names.includes(other);
}
