import type { DocField } from '@cfgstack/core';
import { anyCase } from './patterns.js';

// Patterns, without anchors, for the text that the loader reads as a number or a duration. They may take a little more.

const EXPONENT = '(?:[eE][+-]?[\\d_]+)?';
const AMOUNT = '(?:\\d*\\.\\d+|\\d+)';

/** Zero needs no unit, in whatever way it is written. */
const ZERO = `(?:0+(?:\\.0*)?|\\.0+)${EXPONENT}|0[xXoObB]0+`;

/** In any letter case. `m` is apart, since `M` may mean months. */
const UNIT_SYMBOLS = ['ns', 'us', 'µs', 'μs', 'ms', 'millis', 's', 'h', 'd', 'w'];

/** Each may end in an `s`. */
const UNIT_WORDS = [
  ...['nanosecond', 'microsecond', 'millisecond', 'msec', 'second', 'sec'],
  ...['minute', 'min', 'hour', 'hr', 'day', 'week', 'wk'],
];

/** ISO 8601 with no months or years: `PT30S`, `P1DT2H`. */
const ISO_DURATION = `[pP](?=.)(?:${AMOUNT}[wWdD])*(?:[tT](?:${AMOUNT}[hHmMsS])+)?`;

export function integerText({ thousands }: DocField): string {
  // A fraction is all zeros, unless an exponent moves the point.
  const tail = '(?:\\.[0_]+|(?:\\.[\\d_]+)?[eE][+-]?[\\d_]+)?';
  return `[+-]?(?:\\d[\\d_${thousands ? ',' : ''}]*${tail}|0[xXoObB][\\da-fA-F_]+)`;
}

export function numberText({ thousands }: DocField): string {
  return `[+-]?(?:\\d[\\d_${thousands ? ',' : ''}]*(?:\\.[\\d_]*)?|\\.\\d[\\d_]*)${EXPONENT}`;
}

export function durationText({ unit }: DocField): string {
  const words = UNIT_WORDS.map((word) => anyCase(word)).join('|');
  const units = ['m', ...UNIT_SYMBOLS.map((symbol) => anyCase(symbol)), `(?:${words})[sS]?`].join('|');
  const bare = unit ? [AMOUNT + EXPONENT] : [];
  return `[+-]?(?:${[`(?:${AMOUNT}\\s*(?:${units})\\s*)+`, ISO_DURATION, ZERO, ...bare].join('|')})`;
}
