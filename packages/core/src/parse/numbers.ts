import type { AnyOptions } from '../schema/options.js';
import { refuse } from './refuse.js';

const withoutUnderscores = (text: string): string => text.replace(/(?<=[\da-f])_(?=[\da-f])/gi, '');

const inRange = (value: bigint, min: bigint | number, max: bigint | number): bigint =>
  value < min || value > max ? refuse(`must be from ${min} to ${max}`) : value;

export function parseBigint(text: string, { thousands, bits, unsigned }: AnyOptions): bigint {
  const ungrouped = thousands && /^[+-]?[1-9]\d?\d?(,\d{3})+$/.test(text) ? text.replaceAll(',', '') : text;
  const [, sign, digits = ''] =
    /^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(withoutUnderscores(ungrouped)) ??
    refuse('is not an integer; use digits only');
  if (/^0+[1-7][0-7]+$/.test(digits)) {
    refuse(`may be decimal or octal; write ${sign}${BigInt(digits)} or ${sign}0o${BigInt(digits)}`);
  }
  const value = sign === '-' ? -BigInt(digits) : BigInt(digits);
  if (!bits) return unsigned ? inRange(value, 0, Infinity) : value;
  const end = 1n << BigInt(unsigned ? bits : bits - 1);
  return inRange(value, unsigned ? 0 : -end, end - 1n);
}

const MAX_SAFE = 2 ** 53 - 1;

export const parseInt53 = (text: string, options: AnyOptions): number =>
  Number(inRange(parseBigint(text, options), -MAX_SAFE, MAX_SAFE));

export const parsePort = (text: string, options: AnyOptions): number =>
  Number(inRange(parseBigint(text, options), 0, 65535));

export function parseNumber(text: string): number {
  const digits = withoutUnderscores(text);
  const value = Number(digits);
  return /[box]/i.test(digits) || !Number.isFinite(value)
    ? refuse('is not a number; use digits and a decimal point')
    : value;
}
