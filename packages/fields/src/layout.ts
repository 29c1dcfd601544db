import { refuse, SchemaError } from '@cfgstack/core';
import { type DateParts, instantOf } from './instant.js';

/** Each token's part, its pattern, and where it starts in `toISOString()`. */
const TOKENS = new Map<string, readonly [part: keyof DateParts, pattern: string, start: number]>([
  ['YYYY', ['year', '\\d{4}', 0]],
  ['MM', ['month', '\\d\\d', 5]],
  ['DD', ['day', '\\d\\d', 8]],
  ['HH', ['hour', '\\d\\d', 11]],
  ['mm', ['minute', '\\d\\d', 14]],
  ['ss', ['second', '\\d\\d', 17]],
  ['SSS', ['fraction', '\\d{3}', 20]],
  ['Z', ['offset', 'Z|[+-]\\d\\d:?\\d\\d', 23]],
]);

/** Bracketed text, a run of one letter, or any other character. */
const PIECE = /\[([^\]]*)\]|([a-zA-SU-Z])\2*|./gs;

/** Reads and writes dates in a layout such as `DD.MM.YYYY HH:mm`. */
export function compileLayout(layout: string): { parse(text: string): Date; format(date: Date): string } {
  const used = new Set<string>();
  const source = layout.replace(PIECE, (piece, literal = piece, letter?: string) => {
    if (!letter) return literal.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
    const [part, pattern] = TOKENS.get(piece) ?? [];
    if (!part || used.has(piece)) {
      const tokens = [...TOKENS.keys()].join(', ');
      throw new SchemaError(
        `the layout ${layout} has a stray ${piece}; use ${tokens} once each, and [brackets] for text`,
      );
    }
    used.add(piece);
    return `(?<${part}>${pattern})`;
  });
  if (!['YYYY', 'MM', 'DD'].every((token) => used.has(token))) {
    throw new SchemaError(`the layout ${layout} must have YYYY, MM and DD`);
  }

  const pattern = new RegExp(`^${source}$`);
  return {
    parse: (text) => instantOf(pattern.exec(text)?.groups ?? refuse(`is not a date in the layout ${layout}`)),
    format: (date) =>
      layout.replace(PIECE, (piece, literal = piece) => {
        const start = TOKENS.get(piece)?.[2];
        return start === undefined ? literal : date.toISOString().slice(start, start + piece.length);
      }),
  };
}
