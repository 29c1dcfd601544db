import { refuse } from '../values/refusal.js';

/** Milliseconds in each unit. The micro sign and the Greek letter look alike, and both occur. */
const UNITS: Readonly<Record<string, number>> = {
  ns: 1e-6,
  us: 1e-3,
  µs: 1e-3,
  μs: 1e-3,
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
  w: 604_800_000,
};

/** An amount and its unit. It is sticky, so each part starts where the last one ended. */
const PART = /(\d*\.\d+|\d+)\s*([nuµμm]?s|[mhdw])\s*/gy;

export function parseDuration(text: string): number {
  const bare = Number(text);
  if (bare) refuse('has no unit', `write ${text}s or ${text}ms`);
  let total = 0;
  const rest = text.replace(/^[+-](?=.)/, '').replace(PART, (_, amount: string, unit: string) => {
    total += Number(amount) * (UNITS[unit] as number);
    return '';
  });
  if ((rest !== '' && bare !== 0) || total === Infinity) {
    refuse('is not a duration; use ms, s, m, h, d or w, as in 1h30m');
  }
  // Rounds away binary noise: 1.1 * 1000 is 1100.0000000000002.
  return Number((text.startsWith('-') ? -total : total).toPrecision(15));
}
