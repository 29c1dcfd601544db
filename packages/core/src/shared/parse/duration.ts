import type { AnyOptions, DurationOptions, DurationUnit } from '../contracts/options.js';
import { refuse } from '../values/refusal.js';

type Units = Pick<DurationOptions, 'unit' | 'month' | 'year'>;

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
const CALENDAR_UNIT = /^(?:(mos?|months?)|y|yrs?|years?)$/i;

const NOT_A_DURATION = 'is not a duration; use ms, s, m, h, d or w, as in 1h30m';
const NO_FIXED_LENGTH =
  'is not a duration, as months and years have no fixed length; use days, as in 30d, or declare month or year';

export function parseDuration(text: string, options: Units): number {
  const { unit } = options;
  const bare = Number(text);
  if (bare === 0) return 0;
  if (unit && BARE_NUMBER.test(text)) return tidy(bare * MILLISECONDS[unit]);
  if (bare) refuse('has no unit', `write ${text}s or ${text}ms`);
  const total = sumParts(withoutIso(text.replace(/^[+-]/, '')), options);
  return tidy(text.startsWith('-') ? -total : total);
}

/** Why a number among a field's options may have been meant in its `unit`, as a provider's would be. */
export function doubtAboutUnit(options: AnyOptions): string | undefined {
  const { unit = 'ms' } = options;
  const size = MILLISECONDS[unit];
  const name = (['default', 'min', 'max'] as const).find(
    (each) => size > 1 && typeof options[each] === 'number' && options[each] % size,
  );
  const number = name && options[name];
  return (
    name &&
    `has a ${name} of ${number}, which is milliseconds in spite of its unit; write '${number}${unit}' or '${number}ms'`
  );
}

/** `P1M2DT3M` becomes `1mo2D3m`. */
function withoutIso(text: string): string {
  const [, date, time = ''] = ISO.exec(text) ?? [];
  return date === undefined ? text : date.replace(/M/gi, 'mo') + time.toLowerCase();
}

function sumParts(text: string, options: Units): number {
  let total = 0;
  const rest = text.replace(PART, (_, amount: string, word: string) => {
    total += Number(amount) * lengthOf(word, options);
    return '';
  });
  return text !== '' && rest === '' ? total : refuse(NOT_A_DURATION);
}

function lengthOf(word: string, { month, year }: Units): number {
  if (word === 'M') refuse('is not a duration, as M may mean minutes or months; use m or min for minutes');
  const unit = UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
  if (unit) return MILLISECONDS[unit];
  const [, isMonth] = CALENDAR_UNIT.exec(word) ?? refuse(NOT_A_DURATION);
  return parseDuration((isMonth ? month : year) ?? refuse(NO_FIXED_LENGTH), {});
}

/** Rounds away binary noise: 1.1 * 1000 is 1100.0000000000002. */
function tidy(milliseconds: number): number {
  return Number.isFinite(milliseconds) ? Number(milliseconds.toPrecision(15)) : refuse(NOT_A_DURATION);
}
