import { type Annotated, isAnnotated } from '@cfgstack/core';
import type { OverrideCheck } from '@cfgstack/file';
import type { Assignment } from '../scan.js';
import { copyCheck } from './copies.js';
import { vitestCheck } from './vitest.js';

/** What to ask of a variable that wins over this line, whose `value` we have read. Most lines need nothing. */
export function overrideCheck(
  assignment: Assignment,
  escapes: boolean,
  value: string | Annotated,
): OverrideCheck | undefined {
  const copy = copyCheck(assignment, escapes, isAnnotated(value) ? value.annotation : {});
  const vitest = vitestCheck(assignment, escapes);
  return copy && vitest ? (override) => copy(override) ?? vitest(override) : (copy ?? vitest);
}
