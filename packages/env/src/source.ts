import { type Annotated, annotate, type FlatSource } from '@cfgstack/core';
import { advisoryFor } from './doubts.js';
import { namesOf, type Variables, variablesIn } from './variables.js';

/** The variables during one load. `get` and `keys` are its own properties, so that a wrapper can spread it. */
export class VariableSource implements FlatSource {
  readonly #variables: Variables;
  readonly #values: object | undefined;
  #names: string[] | undefined;

  constructor(values: object | undefined) {
    this.#values = values;
    this.#variables = variablesIn(values);
  }

  readonly get = (name: string): string | Annotated | undefined => {
    const text = this.#variables[name];
    if (typeof text !== 'string') return text;
    const advisory = advisoryFor(name, text, this.#isSet);
    return advisory ? annotate(text, { advisory }) : text;
  };

  readonly keys = (): string[] => {
    this.#names ??= namesOf(this.#values);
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
