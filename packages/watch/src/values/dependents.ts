import type { Trace } from '@cfgstack/core';

/** Core writes a key from a secret source as `*`. What was read is then only known to be in that collection. */
const FROM_HIDDEN_KEY = /(^|\.)\*(\..*)?$/;

/**
 * The computed defaults that were worked out from a value at one of the `held` paths. The program does not run on that
 * value, so it must not get what follows from it.
 */
export function dependentsOf(running: Trace | undefined, loaded: Trace | undefined, held: readonly string[]): Trace[] {
  // A default that comes to nothing leaves no trace, so then the running one tells what the function reads.
  const trace = loaded ?? running;
  if (!trace) return [];
  if (trace.reads?.some((read) => held.some((path) => overlaps(read, path)))) return [trace];
  if (loaded) {
    return [...(loaded.parts ?? [])].flatMap(([key, part]) => dependentsOf(running?.parts?.get(key), part, held));
  }
  // The group is gone, and it may be a computed default of its switch that turned it off.
  const { enabledBy } = trace.field.options;
  return enabledBy === undefined ? [] : dependentsOf(trace.parts?.get(enabledBy), undefined, held);
}

function overlaps(read: string, held: string): boolean {
  const known = read.replace(FROM_HIDDEN_KEY, '');
  return isWithin(known, held) || isWithin(held, known);
}

function isWithin(path: string, outer: string): boolean {
  return outer === '' || path === outer || path.startsWith(`${outer}.`);
}
