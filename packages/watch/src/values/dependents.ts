import type { Trace } from '@cfgstack/core';

/**
 * The computed defaults that were worked out from a value at one of the `held` paths. The program does not run on that
 * value, so it must not get what follows from it.
 */
export function dependentsOf(running: Trace | undefined, loaded: Trace | undefined, held: readonly string[]): Trace[] {
  // A default that comes to nothing leaves no trace, so then the running one tells what the function reads.
  const trace = loaded ?? running;
  if (!trace) return [];
  if (trace.reads?.some((read) => held.some((path) => isWithin(read, path) || isWithin(path, read)))) return [trace];
  return [...(loaded?.parts ?? [])].flatMap(([key, part]) => dependentsOf(running?.parts?.get(key), part, held));
}

function isWithin(path: string, outer: string): boolean {
  return outer === '' || path === outer || path.startsWith(`${outer}.`);
}
