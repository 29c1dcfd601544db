import { isPlainObject } from '@cfgstack/core';
import type { Library, Verdict } from './libraries/library.js';

/**
 * The library's verdict, in which an error that a member's function throws is an objection to that member.
 * No library tells whose function it was, so it is given the members one at a time. Any other error is thrown on.
 */
export function verdictOn(input: unknown, library: Library): Verdict | Promise<Verdict> {
  try {
    return library.validate(input);
  } catch (error) {
    if (!(error instanceof Error) || isRefusal(error)) throw error;
    const { message } = error;
    const path = pathOfCause(input, (part) => messageThrownFor(part, library) === message);
    if (path.length === 0) throw error;
    return { objections: [{ message, path }] };
  }
}

/** What `refuse` throws must reach core as it is, since core leaves its fix out for a secret. */
const isRefusal = (error: Error): boolean => 'reason' in error && 'fix' in error;

function messageThrownFor(input: unknown, library: Library): string | undefined {
  try {
    const verdict = library.validate(input);
    if ('then' in verdict) verdict.catch(() => {});
    return undefined;
  } catch (error) {
    return (error as Error | undefined)?.message;
  }
}

/** The keys that lead to the smallest part of a value that is enough to cause the error. */
function pathOfCause(value: unknown, causesIt: (value: unknown) => boolean): string[] {
  const isList = Array.isArray(value);
  if ((!isList && !isPlainObject(value)) || causesIt(isList ? [] : {})) return [];
  for (const [key, part] of Object.entries(value)) {
    const causesItAlone = (only: unknown): boolean => causesIt(isList ? [only] : { [key]: only });
    if (causesItAlone(part)) return [key, ...pathOfCause(part, causesItAlone)];
  }
  return [];
}
