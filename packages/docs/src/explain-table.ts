import type { ExplainedField, Explanation } from '@cfgstack/core';
// Version 4 is the last that `require` can load on Node 20.
import stringWidth from 'string-width';
import { printable } from './printable.js';

/** The options of `explainTable`. */
export interface ExplainTableOptions {
  /** Makes the heading bold and the shadowed values dim, with a terminal's escape codes. */
  readonly colors?: boolean;
}

const HEADING = ['PATH', 'VALUE', 'SOURCE', 'SHADOWS'];
const SHADOWS_COLUMN = 3;
const BOLD = 1;
const DIM = 2;

/** A longer cell pushes the rest of its own row along, and leaves the other rows as they are. */
const WIDEST_COLUMN = 60;

/** Text whose ends show without quotes, and that cannot be taken for quoted text or for `(unset)`. */
const PLAIN_VALUE = /^[^\s"(](.*\S)?$/;

/** What follows the first 39 characters of a text that has more than 40. */
const OVERHANG = /(?<=^.{39}).{2,}/u;

/** Each value of an explanation, with its source and what it shadows, in aligned columns. It shows no secret. */
export function explainTable({ fields }: Pick<Explanation, 'fields'>, { colors }: ExplainTableOptions = {}): string {
  const rows = [HEADING, ...fields.map((row, index) => cellsOf(row, fields[index + 1]))];
  const widths = HEADING.map((_, column) => widthOf(rows.map((cells) => cells[column] ?? '')));
  const lines = rows.map((cells) => {
    const padded = cells.map((cell, column) => {
      const padding = ' '.repeat(Math.max(0, (widths[column] ?? 0) - stringWidth(cell)));
      return (colors ? painted(cell, cells === HEADING, column) : cell) + padding;
    });
    return padded.join('  ').trimEnd();
  });
  return `${lines.join('\n')}\n`;
}

function cellsOf(row: ExplainedField, next: ExplainedField | undefined): string[] {
  const hasItems = next?.path.startsWith(`${row.path}.`) ?? false;
  const shadows = row.shadowed.map((loser) => `${shown(loser.value ?? '')} (${sourceOf(loser)})`);
  return [printable(row.path), valueCell(row.value, hasItems), sourceOf(row), shadows.join(', ')];
}

function valueCell(value: string | undefined, hasItems: boolean): string {
  if (value === undefined) return hasItems ? '' : '(unset)';
  // The items hold the effective values, so the whole that one provider gave can be cut short.
  return hasItems ? shown(value).replace(OVERHANG, '…') : shown(value);
}

/** Quotes show where a value starts and ends, and tell an escape from a backslash. */
function shown(value: string): string {
  return printable(value) === value && PLAIN_VALUE.test(value) ? value : printable(JSON.stringify(value));
}

function sourceOf({ provider = '', key, file, line }: ExplainedField): string {
  if (file) return printable(line ? `${file}:${line}` : file);
  return printable(key ? `${provider} ${key}` : provider);
}

function widthOf(column: readonly string[]): number {
  const widths = column.map((cell) => stringWidth(cell)).filter((width) => width <= WIDEST_COLUMN);
  return widths.reduce((widest, width) => Math.max(widest, width), 0);
}

function painted(cell: string, isHeading: boolean, column: number): string {
  if (cell === '' || !(isHeading || column === SHADOWS_COLUMN)) return cell;
  return `\x1b[${isHeading ? BOLD : DIM}m${cell}\x1b[0m`;
}
