import { within } from '../check/constraints.js';
import type { AnyOptions } from '../schema/options.js';
import { refuse } from './refuse.js';

const withoutUnderscores = (text: string): string =>
  text.includes('_') ? text.replace(/(?<=[\da-f])_(?=[\da-f])/gi, '') : text;

/** `make` is `Number` or `BigInt`. The arithmetic here is the same for both. */
const parseInteger = (text: string, { thousands, bits, unsigned }: AnyOptions, make: NumberConstructor): number => {
  const match = (/^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(
    thousands && /^[+-]?[1-9]\d?\d?(,\d\d\d)+$/.test(text) ? text.replaceAll(',', '') : withoutUnderscores(text),
  ) ?? refuse('is not an integer; use digits')) as unknown as [string, string, string];
  const size = make(match[2]);
  const value = match[1] === '-' ? make(0) - size : size;
  if (/^0+[1-7][0-7]+$/.test(match[2])) refuse(`may be octal; write ${value} or ${match[1]}0o${size}`);
  const end = bits && make(2 ** (unsigned ? bits : bits - 1));
  return within(value, unsigned ? 0 : end && -end, end && end - make(1));
};

export const parseBigint = (text: string, options: AnyOptions): unknown => parseInteger(text, options, BigInt as never);

export const parseInt53 = (text: string, options: AnyOptions): number =>
  within(parseInteger(text, options, Number), 1 - 2 ** 53, 2 ** 53 - 1);

export const parsePort = (text: string): number => parseInteger(text, { bits: 16, unsigned: true }, Number);

export const parseNumber = (text: string): number => {
  const value = Number(withoutUnderscores(text));
  return /[box]/i.test(text) || !Number.isFinite(value)
    ? refuse('is not a number; use digits and a decimal point')
    : value;
};
