import { type Bounds, type FieldFactory, refuse } from '@cfgstack/core';
import { checkChoice, defineType } from './define.js';

/** The options of `byteSize`. */
export interface ByteSizeOptions extends Bounds<number | string> {
  /** What `MB` and `M` count in. Without it `MB` counts in 1000s, and `M` is refused. `MiB` is always 1024s. */
  readonly base?: 1000 | 1024;
}

type Base = ByteSizeOptions['base'];

const PREFIXES = 'KMGTP';

/** An amount with no sign or leading zero, and the letters of a unit. */
const SIZE = /^((?:0|[1-9](?:_?\d){0,30})(?:\.\d{1,60})?) *([a-z]*)$/i;

/** A whole number as Helm prints it, having taken it for a float: `1.048576e+06`. */
const FLOAT_PRINT = /^([1-9])(?:\.(\d{1,20}))?e\+(\d\d)$/;

/** A number of bytes, from text such as `10MB` or `512KiB`. A bare number is bytes. */
export const byteSize: FieldFactory<number, ByteSizeOptions> = defineType<number, ByteSizeOptions>(
  'byteSize',
  ({ base }) => {
    checkChoice('base', base, [1000, 1024]);
    return { parse: (text) => parse(text, base), format: (size) => format(size, base) };
  },
  { own: ['base'], takes: ['min', 'max'] },
);

function parse(text: string, base: Base): number {
  const [, digit, decimals = '', exponent] = FLOAT_PRINT.exec(text) ?? [];
  if (digit && exponent) return product(digit, decimals, 10n ** BigInt(exponent));

  const [, amount = '', unit = ''] =
    SIZE.exec(text) ?? refuse('is not a size; use a number and a unit, such as 1.5MB or 512KiB');
  const [whole = '', fraction = ''] = amount.replaceAll('_', '').split('.');
  const factor = factorOf(amount, unit, base);
  // In many countries 1.000 is a thousand.
  if (factor === 1n && !/^0{0,2}$/.test(fraction))
    refuse('has a fraction of a byte; use digits alone, or a larger unit');
  return product(whole, fraction, factor);
}

function factorOf(amount: string, unit: string, base: Base): bigint {
  if (/^b?$/i.test(unit)) return 1n;
  const [, letter = '', binary, suffix] =
    /^([kmgtp])(i)?(b)?$/i.exec(unit) ?? refuse('has an unknown unit; use B, KB, MB, GB, TB, PB, or KiB to PiB');
  const prefix = letter.toUpperCase();
  const fix = `write ${amount}${prefix}B or ${amount}${prefix}iB`;
  if (!binary && !suffix && !base) refuse('may count in 1000s or in 1024s', `${fix}, or give the field a base`);
  if (suffix === 'b' && letter === prefix) refuse('has a unit of bits, not bytes', fix);
  return BigInt(binary ? 1024 : (base ?? 1000)) ** BigInt(PREFIXES.indexOf(prefix) + 1);
}

/** In integers, since 4.35 * 1000000 is not whole in floating point. */
function product(whole: string, fraction: string, factor: bigint): number {
  const scaled = BigInt(whole + fraction) * factor;
  const scale = 10n ** BigInt(fraction.length);
  if (scaled % scale) refuse('is not a whole number of bytes; use a smaller unit');
  const size = Number(scaled / scale);
  return Number.isSafeInteger(size) ? size : refuse('is too large; keep it below 8PiB');
}

/** In the unit that gives the smallest whole number. */
function format(size: number, base: Base): string {
  for (let power = PREFIXES.length; power > 0 && size > 0; power--) {
    if (size % 1024 ** power === 0) return `${size / 1024 ** power}${PREFIXES[power - 1]}iB`;
    if (base !== 1024 && size % 1000 ** power === 0) return `${size / 1000 ** power}${PREFIXES[power - 1]}B`;
  }
  return `${size}B`;
}
