import type { OverrideCheck } from '@cfgstack/file';
import { textOf } from '../decode.js';
import type { Assignment } from '../scan.js';

/** The variables that Vitest sets, with the values that it gives them. Any other value is the user's own. */
const SET_BY_VITEST = new Map([
  ['BASE_URL', /^\.?\//],
  ['MODE', /^(?:test|benchmark)$/],
  ['DEV', /^1$/],
  ['PROD', /^1$/],
  ['SSR', /^1$/],
  ['TEST', /^true$/],
]);

/** `undefined` for a name that Vitest leaves alone. */
export function vitestCheck(assignment: Assignment, escapes: boolean): OverrideCheck | undefined {
  const { name, raw } = assignment;
  const usual = SET_BY_VITEST.get(name);
  if (!usual || raw === '') return undefined;
  return ({ text, variable }) =>
    variable('VITEST') && usual.test(text) && text !== textOf(assignment, escapes).text
      ? `comes from the ${name} that Vitest sets, which wins over this line; give the field another variable, or the provider a prefix`
      : undefined;
}
