import { annotate, type FlatSource } from '@cfgstack/core';
import { doubtAbout, isDoubtful } from './doubts.js';

// Bundlers and edge runtimes put booleans, numbers and JSON here too, which core reads as it would in a file.
export type Variables = Readonly<Record<string, string | undefined>>;

/** The variables during one load. */
export function sourceOf(variables: Variables, listNames: (variables: Variables) => string[]): FlatSource {
  const isSet = (name: string): boolean => typeof variables[name] === 'string';
  let names: string[] | undefined;
  function keys(): string[] {
    names ??= listNames(variables);
    return names;
  }
  return {
    keys,
    get(name) {
      const text = variables[name];
      if (typeof text !== 'string' || !isDoubtful({ name, text, isSet })) return text;
      return annotate(text, { advisory: (field) => doubtAbout({ name, text, isSet }, field) });
    },
    get caseless() {
      return ignoresCase(variables, keys());
    },
  };
}

/** Asks the variables, and not the platform, since a worker thread on Windows has a copy that does mind case. */
function ignoresCase(variables: Variables, names: readonly string[]): boolean {
  const name = names.find((each) => /[a-z]/i.test(each) && variables[each] !== undefined);
  if (name === undefined) return false;
  const other = name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
  return typeof variables[other] === 'string' && !names.includes(other);
}
