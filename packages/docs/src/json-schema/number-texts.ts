import type { DocField } from '@cfgstack/core';
import { anyCase, SPACE } from './patterns.js';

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

export function integerText({ thousands }: DocField): string {
  // A fraction is all zeros, unless an exponent moves the point.
  const tail = '(?:\\.[0_]+|(?:\\.[\\d_]+)?[eE][+-]?[\\d_]+)?';
  return `[+-]?(?:\\d[\\d_${thousands ? ',' : ''}]*${tail}|0[xXoObB][\\da-fA-F_]+)`;
}

export function numberText({ thousands }: DocField): string {
  return `[+-]?(?:\\d[\\d_${thousands ? ',' : ''}]*(?:\\.[\\d_]*)?|\\.\\d[\\d_]*)${EXPONENT}`;
}

export function durationText(field: DocField): string {
  const { unit, month, year } = field;
  const symbols = [...UNIT_SYMBOLS, ...(year ? ['y'] : [])];
  const words = [...UNIT_WORDS, ...(month ? ['month', 'mo'] : []), ...(year ? ['year', 'yr'] : [])];
  const units = ['m', ...symbols.map(anyCase), `(?:${words.map(anyCase).join('|')})[sS]?`].join('|');
  const bare = unit ? [AMOUNT + EXPONENT] : [];
  return `[+-]?(?:${[`(?:${AMOUNT}${SPACE}*(?:${units})${SPACE}*)+`, isoDuration(field), ZERO, ...bare].join('|')})`;
}

/** ISO 8601: `PT30S`, `P1DT2H`. */
function isoDuration({ month, year }: DocField): string {
  const date = `(?:${AMOUNT}[wWdD${month ? 'mM' : ''}${year ? 'yY' : ''}])*`;
  return `[pP]${date}(?:[tT](?:${AMOUNT}[hHmMsS])+)?`;
}
