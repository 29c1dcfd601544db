import type { ExplainedField } from '@cfgstack/core';
import stringWidth from 'string-width';
import { isPrintable, printable } from './printable.js';
import { type Colour, stdout } from './streams.js';

/** A longer cell pushes the rest of its own row along, and leaves the other rows as they are. */
const WIDEST_COLUMN = 60;

/** Quotes show where a value starts and ends, and tell an escape from a backslash. */
const shown = (value: string): string =>
  isPrintable(value) && /^[^\s"(](.*\S)?$/.test(value) ? value : printable(JSON.stringify(value));

function sourceOf({ provider = '', key, file, line }: ExplainedField): string {
  if (file) return printable(line ? `${file}:${line}` : file);
  return printable(key ? `${provider} ${key}` : provider);
}

function cellsOf(row: ExplainedField, next: ExplainedField | undefined): string[] {
  const { path, value, shadowed } = row;
  const hasItems = next?.path.startsWith(`${path}.`);
  // The items hold the effective values, so the whole that one provider gave can be cut short.
  const text = value !== undefined && (hasItems ? shown(value).replace(/(?<=^.{39}).{2,}/u, '…') : shown(value));
  return [
    printable(path),
    text || (hasItems ? '' : '(unset)'),
    sourceOf(row),
    shadowed.map((loser) => `${shown(loser.value ?? '')} (${sourceOf(loser)})`).join(', '),
  ];
}

/** The rows of an explanation, in aligned columns. */
export function table(fields: readonly ExplainedField[]): string {
  const heading = ['PATH', 'VALUE', 'SOURCE', 'SHADOWS'];
  const rows = [heading, ...fields.map((row, index) => cellsOf(row, fields[index + 1]))];
  const widths = heading.map((_, column) =>
    rows
      .map((cells) => stringWidth(cells[column] as string))
      .reduce((widest, width) => (width > WIDEST_COLUMN ? widest : Math.max(widest, width)), 0),
  );
  const lineOf = (cells: readonly string[]): string =>
    cells
      .map((cell, column) => {
        const colour: Colour | false = cells === heading ? 'bold' : column === 3 && 'dim';
        const padding = ' '.repeat(Math.max(0, (widths[column] as number) - stringWidth(cell)));
        return (colour ? stdout.paint(colour, cell) : cell) + padding;
      })
      .join('  ')
      .trimEnd();
  return `${rows.map(lineOf).join('\n')}\n`;
}
