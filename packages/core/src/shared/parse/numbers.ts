import type { IntegerOptions } from '../contracts/options.js';
import { refuse } from '../values/refusal.js';

type Options = IntegerOptions<unknown, number>;

interface Digits {
  readonly sign: string;
  readonly digits: string;
}

const PLAIN_DIGITS = /^[1-9]\d*$/;
const UNDERSCORE_BETWEEN_DIGITS = /(?<=[\da-f])_(?=[\da-f])/gi;
/** `12,345,678` or `1,000.5` */
const GROUPED_IN_THOUSANDS = /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
/** A sign, a whole part, a fraction and an exponent, as Helm and spreadsheets write integers. */
const DECIMAL = /^([+-]?)(0|[1-9]\d*)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/i;
/** `1.000` is a thousand in much of the world. */
const MAY_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2}\.000$/;
/** A float with more significant digits than this has most likely been rounded. */
const EXACT_FLOAT_DIGITS = 15;
/** A sign, and digits in base 10, 16, 8 or 2. */
const INTEGER = /^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
/** A leading zero, where base 8 gives another value than base 10: `010`, but not `007` or `019`. */
const MAY_BE_OCTAL = /^0+[1-7][0-7]+$/;
/** The letters of `0b`, `0o` and `0x`, which `Number` would take. */
const OTHER_BASE = /[box]/i;

const PORT: Options = { bits: 16, unsigned: true };
const NOT_AN_INTEGER = 'is not an integer; use digits';

export function parseInteger(text: string, options: Options): number {
  const value = PLAIN_DIGITS.test(text) ? Number(text) : toNumber(splitInteger(text, options));
  checkBits(value, options);
  checkRange(value, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  return value;
}

const toNumber = ({ sign, digits }: Digits): number => (sign === '-' ? 0 - Number(digits) : Number(digits));

export function parseBigint(text: string, options: Options): bigint {
  const { sign, digits } = splitInteger(text, options);
  const value = sign === '-' ? -BigInt(digits) : BigInt(digits);
  checkBits(value, options);
  return value;
}

export const parsePort = (text: string): number => parseInteger(text, PORT);

export function parseNumber(text: string, options: Options): number {
  const value = Number(withoutSeparators(text, options));
  if (OTHER_BASE.test(text) || !Number.isFinite(value)) refuse('is not a number; use digits and a decimal point');
  return value;
}

export function adviseOnNumber(text: string, value: number): string | undefined {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return undefined;
  const digits = /^[+-]?(\d+)(?:\.0*)?$/.exec(text.replace(/[_,]/g, ''))?.[1];
  const isRounded = digits !== undefined && BigInt(digits) !== BigInt(Math.abs(value));
  return isRounded
    ? 'has more digits than a number keeps, so it is rounded; declare it as a bigint or a string'
    : undefined;
}

function withoutSeparators(text: string, { thousands }: Options): string {
  if (thousands && GROUPED_IN_THOUSANDS.test(text)) return text.replaceAll(',', '');
  return text.includes('_') ? text.replace(UNDERSCORE_BETWEEN_DIGITS, '') : text;
}

function splitInteger(text: string, options: Options): Digits {
  const plain = withoutSeparators(text, options);
  const [, sign = '', digits] = INTEGER.exec(plain) ?? [];
  if (digits === undefined) return splitDecimal(plain, plain !== text);
  if (MAY_BE_OCTAL.test(digits)) {
    const size = BigInt(digits);
    refuse('may be octal', `write ${sign === '-' ? -size : size} or ${sign}0o${size}`);
  }
  return { sign, digits };
}

/** Moves the point in the text, since a float would round. */
function splitDecimal(text: string, hasSeparators: boolean): Digits {
  const [, sign = '', whole, fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (whole === undefined) refuse(NOT_AN_INTEGER);
  if (MAY_BE_THOUSANDS.test(text) && !hasSeparators) {
    refuse('is not an integer, as its point may mark thousands', `write ${sign}${whole} or ${sign}${whole}000`);
  }
  const written = whole + fraction;
  const point = Math.max(0, whole.length + Number(exponent));
  if (/[1-9]/.test(written.slice(point))) refuse(NOT_AN_INTEGER);
  if (point > written.length && written.length > EXACT_FLOAT_DIGITS) {
    refuse('is a float that may have lost its last digits; write them all, in quotes if it passes through Helm');
  }
  return { sign, digits: written.slice(0, point).padEnd(point, '0') || '0' };
}

function checkBits(value: number | bigint, { bits, unsigned }: Options): void {
  if (unsigned) checkRange(value, 0, Infinity);
  if (!bits) return;
  // A power of two is exact as a number, though the integer below it may not be.
  const end = 2 ** (unsigned ? bits : bits - 1);
  if (value < -end) refuse(`must be at least ${BigInt(-end)}`);
  if (value >= end) refuse(`must be at most ${BigInt(end) - 1n}`);
}

function checkRange(value: number | bigint, min: number | bigint, max: number | bigint): void {
  if (value < min) refuse(`must be at least ${min}`);
  if (value > max) refuse(`must be at most ${max}`);
}
