import type { IntegerOptions } from '../contracts/options.js';
import { refuse } from '../values/refusal.js';

type Options = IntegerOptions<unknown, number>;

const UNDERSCORE_BETWEEN_DIGITS = /(?<=[\da-f])_(?=[\da-f])/gi;
/** `12,345,678` */
const GROUPED_IN_THOUSANDS = /^[+-]?[1-9]\d{0,2}(?:,\d{3})+$/;
/** A sign, and digits in base 10, 16, 8 or 2. */
const INTEGER = /^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
/** A leading zero, where base 8 gives another value than base 10: `010`, but not `007` or `019`. */
const MAY_BE_OCTAL = /^0+[1-7][0-7]+$/;
/** The letters of `0b`, `0o` and `0x`, which `Number` would take. */
const OTHER_BASE = /[box]/i;

export function parseInteger(text: string, options: Options): number {
  const { sign, digits } = splitInteger(text, options);
  const value = sign === '-' ? 0 - Number(digits) : Number(digits);
  checkBits(value, options);
  checkRange(value, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  return value;
}

export function parseBigint(text: string, options: Options): bigint {
  const { sign, digits } = splitInteger(text, options);
  const value = sign === '-' ? -BigInt(digits) : BigInt(digits);
  checkBits(value, options);
  return value;
}

export const parsePort = (text: string): number => parseInteger(text, { bits: 16, unsigned: true });

export function parseNumber(text: string): number {
  const value = Number(withoutSeparators(text, {}));
  if (OTHER_BASE.test(text) || !Number.isFinite(value)) refuse('is not a number; use digits and a decimal point');
  return value;
}

function withoutSeparators(text: string, { thousands }: Options): string {
  if (thousands && GROUPED_IN_THOUSANDS.test(text)) return text.replaceAll(',', '');
  return text.includes('_') ? text.replace(UNDERSCORE_BETWEEN_DIGITS, '') : text;
}

function splitInteger(text: string, options: Options): { sign: string; digits: string } {
  const [, sign = '', digits] = INTEGER.exec(withoutSeparators(text, options)) ?? [];
  if (digits === undefined) refuse('is not an integer; use digits');
  if (MAY_BE_OCTAL.test(digits)) {
    const size = BigInt(digits);
    refuse('may be octal', `write ${sign === '-' ? -size : size} or ${sign}0o${size}`);
  }
  return { sign, digits };
}

function checkBits(value: number | bigint, { bits, unsigned }: Options): void {
  if (!bits) {
    if (unsigned) checkRange(value, 0, Infinity);
    return;
  }
  const end = 1n << BigInt(unsigned ? bits : bits - 1);
  checkRange(value, unsigned ? 0 : -end, end - 1n);
}

function checkRange(value: number | bigint, min: number | bigint, max: number | bigint): void {
  if (value < min) refuse(`must be at least ${min}`);
  if (value > max) refuse(`must be at most ${max}`);
}
