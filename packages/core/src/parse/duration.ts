import type { DurationOptions, DurationUnit } from '../contracts/options.js';
import { refuse } from '../values/refusal.js';

export const MILLISECONDS: Readonly<Record<DurationUnit, number>> = {
  ns: 1e-6,
  us: 1e-3,
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
  w: 604_800_000,
};

/** In any letter case. The micro sign and the Greek letter look alike, and both occur. */
const UNIT_WORDS: readonly (readonly [RegExp, DurationUnit])[] = [
  [/^(?:s|secs?|seconds?)$/i, 's'],
  [/^(?:m|mins?|minutes?)$/i, 'm'],
  [/^(?:h|hrs?|hours?)$/i, 'h'],
  [/^(?:ms|msecs?|millis|milliseconds?)$/i, 'ms'],
  [/^(?:d|days?)$/i, 'd'],
  [/^(?:w|wks?|weeks?)$/i, 'w'],
  [/^(?:[u\u00b5\u03bc]s|microseconds?)$/i, 'us'],
  [/^(?:ns|nanoseconds?)$/i, 'ns'],
];

/** An amount and its unit. It is sticky, so each part starts where the last one ended. */
const PART = /(\d*\.\d+|\d+)\s*([a-z\u00b5\u03bc]+)\s*/giy;
const BARE_NUMBER = /^[+-]?(?:\d*\.\d+|\d+)(?:e[+-]?\d+)?$/i;
/** ISO 8601: the parts of a date, and after a `T` those of a time. */
const ISO = /^P((?:[\d.]+[YMWD])*)(?:T((?:[\d.]+[HMS])+))?$/i;
const CALENDAR_UNIT = /^(?:mos?|months?|y|yrs?|years?)$/i;

const NOT_A_DURATION = 'is not a duration; use ms, s, m, h, d or w, as in 1h30m';
const NO_FIXED_LENGTH = 'is not a duration, as months and years have no fixed length; use days, as in 30d';

export function parseDuration(text: string, { unit }: Pick<DurationOptions, 'unit'>): number {
  const bare = Number(text);
  if (bare === 0) return 0;
  if (unit && BARE_NUMBER.test(text)) return tidy(bare * MILLISECONDS[unit]);
  if (bare) refuse('has no unit', `write ${text}s or ${text}ms`);
  const total = sumParts(withoutIso(text.replace(/^[+-]/, '')));
  return tidy(text.startsWith('-') ? -total : total);
}

/** `P1DT2M` becomes `1D2m`. */
function withoutIso(text: string): string {
  const [, date, time = ''] = ISO.exec(text) ?? [];
  if (date === undefined) return text;
  if (/[YM]/i.test(date)) refuse(NO_FIXED_LENGTH);
  return date + time.toLowerCase();
}

function sumParts(text: string): number {
  let total = 0;
  const rest = text.replace(PART, (_, amount: string, word: string) => {
    total += Number(amount) * MILLISECONDS[unitOf(word)];
    return '';
  });
  return text !== '' && rest === '' ? total : refuse(NOT_A_DURATION);
}

function unitOf(word: string): DurationUnit {
  if (word === 'M') refuse('is not a duration, as M may mean minutes or months; use m or min for minutes');
  const unit = UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
  return unit ?? refuse(CALENDAR_UNIT.test(word) ? NO_FIXED_LENGTH : NOT_A_DURATION);
}

/** Rounds away binary noise: 1.1 * 1000 is 1100.0000000000002. */
function tidy(milliseconds: number): number {
  return Number.isFinite(milliseconds) ? Number(milliseconds.toPrecision(15)) : refuse(NOT_A_DURATION);
}
