import type { ReadContext } from '@cfgstack/core';
import { processVariables, valueIn } from '../choose/surroundings.js';
import type { Convention, FileOptions, ParseContext } from '../types.js';
import type { Scope } from './fill.js';
import { secretVariables } from './secrecy.js';

/** The variables that references and formats read. */
export interface Environment extends Scope {
  readonly variable: ParseContext<unknown>['variable'];
}

export function environmentOf({ expand }: FileOptions, context: ReadContext, convention?: Convention): Environment {
  const { values, bare = convention !== undefined } = typeof expand === 'object' && expand !== null ? expand : {};
  const textOf = (name: string): string | undefined => valueIn(values ?? processVariables(), name);
  const isSecret = secretVariables(context);

  function variable(name: string): ReturnType<Environment['variable']> {
    context.claim(name);
    return { value: textOf(name), secret: isSecret(name) };
  }

  return {
    bare,
    escapedDollar: convention ? '\\$' : '$$',
    variable,
    isSecret,
    isSet: (name) => textOf(name) !== undefined,
    lookup(name) {
      const { value, secret } = variable(name);
      return value === undefined ? undefined : { text: value, secret };
    },
  };
}
