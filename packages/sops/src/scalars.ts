import { isUtf8 } from 'node:buffer';
import { type Annotated, annotate, isAnnotated } from '@cfgstack/core';
import type { Plaintext } from './cipher.js';

const NOT_TEXT = { code: 'invalid', message: 'is not UTF-8 text; store it in base64' } as const;

/** A decrypted value as a secret, with the type that it had before it was encrypted. */
export function secretOf({ bytes, type }: Plaintext): Annotated {
  if (!isUtf8(bytes)) return annotate('?', { secret: true, problem: NOT_TEXT });
  const text = bytes.toString();
  // The type is not covered by the MAC, so it counts only where the text bears it out.
  if (type === 'bool' && /^(True|False)$/.test(text)) return annotate(text === 'True', { secret: true });
  if (type === 'int' && /^(0|-?[1-9]\d*)$/.test(text)) {
    return annotate(Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text), { secret: true, text });
  }
  if (type === 'float' && macText(numberOf(text)) === text) {
    return annotate(numberOf(text), { secret: true, text });
  }
  return annotate(text, { secret: true });
}

const numberOf = (text: string): number => Number(text.replace('Inf', 'Infinity'));

/** Go has no integer above this. */
const MAX_UINT64 = 2n ** 64n - 1n;

/** The text of a plain YAML number that Go keeps as text, because it overflows: `12e4567`, or a long `0x` address. */
export function overflowingText(found: unknown): string | undefined {
  if (!isAnnotated(found)) return undefined;
  const { value, annotation } = found;
  const { text = '' } = annotation;
  if (typeof value === 'bigint' && value > MAX_UINT64 && /^0[xo]/.test(text)) return text;
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  // `.inf` and `.nan` have no digit.
  return isNumber && !Number.isFinite(Number(value)) && /\d/.test(text) ? text : undefined;
}

/** A plain value as SOPS writes it into the MAC. */
export function macText(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return typeof value === 'number' ? decimalText(value) : `${value}`;
}

/** As Go writes a float: the shortest digits that give it back, and never an exponent. */
function decimalText(value: number): string {
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return value > 0 ? '+Inf' : '-Inf';
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const [mantissa = '', exponent] = `${Math.abs(value)}`.split('e');
  if (exponent === undefined) return sign + mantissa;
  const digits = mantissa.replace('.', '');
  const power = Number(exponent);
  return sign + (power < 0 ? `0.${'0'.repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, '0'));
}
