import type { Bounds, FieldFactory } from '@cfgstack/core';
import { defineType, refuse } from './define.js';

const PREFIXES = 'KMGTP';

function factorOf(amount: string, unit: string): bigint {
  if (/^b?$/i.test(unit)) return 1n;
  const [, letter = '', binary, suffix] =
    /^([kmgtp])(i)?(b)?$/i.exec(unit) ?? refuse('has an unknown unit; use B, KB, MB, GB, TB, PB, or KiB to PiB');
  const prefix = letter.toUpperCase();
  const fix = `write ${amount}${prefix}B or ${amount}${prefix}iB`;
  if (!binary && !suffix) refuse(`may count in 1000s or in 1024s; ${fix}`);
  if (suffix === 'b' && letter === prefix) refuse(`has a unit of bits, not bytes; ${fix}`);
  return (binary ? 1024n : 1000n) ** BigInt(PREFIXES.indexOf(prefix) + 1);
}

function parse(text: string): number {
  const [, amount = '', unit = ''] =
    /^((?:0|[1-9](?:_?\d){0,30})(?:\.\d{1,60})?) *([a-z]*)$/i.exec(text) ??
    refuse('is not a size; use a number and a unit, such as 1.5MB or 512KiB');
  const [whole, fraction = ''] = amount.replaceAll('_', '').split('.');
  // In integers, since 4.35 * 1000000 is not whole in floating point.
  const scaled = BigInt(whole + fraction) * factorOf(amount, unit);
  const scale = 10n ** BigInt(fraction.length);
  // In many countries 1.000 is a thousand.
  if (fraction && unit.length < 2) refuse('has a fraction of a byte; use digits alone, or a larger unit');
  if (scaled % scale) refuse('is not a whole number of bytes; use a smaller unit');
  const size = Number(scaled / scale);
  return Number.isSafeInteger(size) ? size : refuse('is too large; keep it below 8PiB');
}

/** In the unit that gives the smallest whole number. */
function format(size: number): string {
  for (let power = PREFIXES.length; power > 0 && size > 0; power--) {
    if (size % 1024 ** power === 0) return `${size / 1024 ** power}${PREFIXES[power - 1]}iB`;
    if (size % 1000 ** power === 0) return `${size / 1000 ** power}${PREFIXES[power - 1]}B`;
  }
  return `${size}B`;
}

/** A number of bytes, from text such as `10MB` or `512KiB`. A bare number is bytes. */
export const byteSize: FieldFactory<number, Bounds<number | string>> = defineType<number, Bounds<number | string>>(
  'byteSize',
  () => ({ parse, format }),
  { takes: ['min', 'max'] },
);
