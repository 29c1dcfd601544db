import { refuse } from './refuse.js';

const UNITS: Record<string, number> = { ns: 1e-6, ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };

export const parseDuration = (text: string): number => {
  if (+text) refuse(`has no unit; write ${text}s or ${text}ms`);
  let total = 0;
  const rest = text.replace(/^[+-](?=.)/, '').replace(/(\d*\.\d+|\d+)\s*([nuµμm]?s|[mhdw])\s*/gy, (_, amount, unit) => {
    // The three spellings of microseconds are the units that the table leaves out.
    total += amount * (UNITS[unit] ?? 1e-3);
    return '';
  });
  if ((rest && +text !== 0) || total === Infinity) refuse('is not a duration; use ms, s, m, h, d or w, as in 1h30m');
  // Rounds away binary noise: 1.1 * 1000 is 1100.0000000000002.
  return +(text[0] === '-' ? -total : total).toPrecision(15);
};
