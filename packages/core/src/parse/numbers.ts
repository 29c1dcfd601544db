import { within } from '../check/constraints.js';
import type { AnyOptions } from '../schema/options.js';
import { refuse } from './refuse.js';

const withoutUnderscores = (text: string): string => text.replace(/(?<=[\da-f])_(?=[\da-f])/gi, '');

export const parseBigint = (text: string, { thousands, bits, unsigned }: AnyOptions): bigint => {
  const [, sign, digits] = (/^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(
    thousands && /^[+-]?[1-9]\d?\d?(,\d\d\d)+$/.test(text) ? text.replaceAll(',', '') : withoutUnderscores(text),
  ) ?? refuse('is not an integer; use digits')) as unknown as [string, string, string];
  const value = sign === '-' ? -BigInt(digits) : BigInt(digits);
  if (/^0+[1-7][0-7]+$/.test(digits)) refuse(`may be octal; write ${value} or ${sign}0o${BigInt(digits)}`);
  const end = bits ? 1n << BigInt(unsigned ? bits : bits - 1) : undefined;
  return within(value, unsigned ? 0 : end && -end, end && end - 1n);
};

export const parseInt53 = (text: string, options: AnyOptions): number =>
  within(Number(parseBigint(text, options)), 1 - 2 ** 53, 2 ** 53 - 1);

export const parsePort = (text: string, options: AnyOptions): number => within(parseInt53(text, options), 0, 65535);

export const parseNumber = (text: string): number => {
  const value = Number(withoutUnderscores(text));
  return /[box]/i.test(text) || !Number.isFinite(value)
    ? refuse('is not a number; use digits and a decimal point')
    : value;
};
