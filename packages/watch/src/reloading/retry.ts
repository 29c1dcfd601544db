import { ConfigError } from '@cfgstack/core';

const FIRST_DELAY_MS = 200;
const LONGEST_DELAY_MS = 30_000;

/**
 * Whether a load that failed so may succeed with nothing edited: a source did not answer, or could not be read.
 * An issue with a line is about text that was read, such as a syntax error.
 */
export function mayPass(error: Error): boolean {
  return error instanceof ConfigError && error.issues.some(({ code, line }) => code === 'source' && line === undefined);
}

/** Doubles with each failure in a row. Up to half is taken off at random, so that a fleet does not come back at once. */
export function retryDelay(failures: number): number {
  const longest = Math.min(FIRST_DELAY_MS * 2 ** (failures - 1), LONGEST_DELAY_MS);
  return longest * (1 - Math.random() / 2);
}
