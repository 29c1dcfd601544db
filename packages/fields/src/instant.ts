import { refuse } from '@cfgstack/core';

/** The digits of a date as they were written. What is absent is zero, and the offset UTC. */
export type DateParts = Partial<
  Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction' | 'offset', string>
>;

function minutesOf(offset = 'Z'): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)/.exec(offset) ?? [];
  if (+hours > 23 || +minutes > 59) refuse('has an offset that does not exist; use one from -23:59 to +23:59');
  return (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes);
}

/** `Date` would roll 30 February into March, so each part is checked. */
export function instantOf(parts: DateParts): Date {
  const { year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0, fraction = '' } = parts;
  const date = new Date(0);
  // `Date.UTC` would move the years below 100 into the 1900s.
  date.setUTCFullYear(+year, +month - 1, +day);
  if (date.getUTCMonth() !== +month - 1) refuse('is not in the calendar; check its month and day');
  if (+hour > 23 || +minute > 59 || +second > 59) refuse('has no such time of day; use 00:00:00 to 23:59:59');
  date.setUTCHours(+hour, +minute - minutesOf(parts.offset), +second, +fraction.padEnd(3, '0').slice(0, 3));
  return date;
}
