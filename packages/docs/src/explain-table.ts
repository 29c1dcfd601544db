import type { ExplainedField, Explanation } from '@cfgstack/core';
// Version 4 is the last that `require` can load on Node 20.
import stringWidth from 'string-width';
import { type Cells, fittedLines, type Paint } from './fitted-table.js';
import { printable } from './printable.js';

/** The options of `explainTable`. */
export interface ExplainTableOptions {
  /** Makes the heading bold and the shadowed values dim, with a terminal's escape codes. */
  readonly colors?: boolean;
  /** Shows a list, record or map by its items alone. Its own row stays only to show what it shadows. */
  readonly compact?: boolean;
  /** The most columns that a line may take, such as `process.stdout.columns`. Long cells go on in further lines. */
  readonly width?: number | undefined;
}

const HEADING: Cells = { path: 'PATH', value: 'VALUE', source: 'SOURCE', shadows: ['SHADOWS'] };
const FITTED_HEADING: Cells = { ...HEADING, shadows: [] };
const COLUMNS = ['path', 'value', 'source'] as const;
const BOLD = 1;
const DIM = 2;

/** A longer cell pushes the rest of its own row along, and leaves the other rows as they are. */
const WIDEST_COLUMN = 60;

/** Text whose ends show without quotes, and that cannot be taken for quoted text or for `(unset)`. */
const PLAIN_VALUE = /^[^\s"(](.*\S)?$/;

/** What follows the first 39 characters of a text that has more than 40. */
const OVERHANG = /(?<=^.{39}).{2,}/u;

/** Each value of an explanation, with its source and what it shadows, in aligned columns. It shows no secret. */
export function explainTable({ fields }: Pick<Explanation, 'fields'>, options: ExplainTableOptions = {}): string {
  const { colors, compact, width = 0 } = options;
  const rows = compact ? compactRows(fields) : fullRows(fields);
  const paint: Paint = colors ? painted : (text) => text;
  const aligned = alignedLines([HEADING, ...rows], paint);
  const isTooWide = width > 0 && aligned.some((line) => stringWidth(line) > width);
  const lines = isTooWide ? fittedLines([FITTED_HEADING, ...rows], width, paint) : aligned;
  return `${lines.join('\n')}\n`;
}

function fullRows(fields: readonly ExplainedField[]): Cells[] {
  return fields.map((row, index) => {
    const cells = cellsOf(row);
    if (!fields[index + 1]?.path.startsWith(`${row.path}.`)) return cells;
    // The items hold the effective values, so the whole that one provider gave can be cut short.
    return { ...cells, value: row.value === undefined ? '' : cells.value.replace(OVERHANG, '…') };
  });
}

function compactRows(fields: readonly ExplainedField[]): Cells[] {
  return fields.flatMap((row, index) => {
    if (!isRepeatedBelow(fields, index)) return cellsOf(row);
    // Its items do not tell what the whole replaced.
    return row.shadowed.length > 0 ? { ...cellsOf(row), value: '' } : [];
  });
}

/** Paths alone do not tell: a record may have both the key `org` and the key `org.shop`, each with a value. */
function isRepeatedBelow(fields: readonly ExplainedField[], index: number): boolean {
  const row = fields[index] as ExplainedField;
  for (let next = index + 1; fields[next]?.path.startsWith(`${row.path}.`); next++) {
    if (holds(row, fields[next] as ExplainedField)) return true;
  }
  return false;
}

/** Whether a row's value has the item in it, as JSON, as `key=value` or as the first of `a,b`. */
function holds({ path, value }: ExplainedField, item: ExplainedField): boolean {
  const [key] = item.path.slice(path.length + 1).split('.');
  // `*` stands for the key of a secret record.
  if (value === undefined || key === '*') return true;
  const text = value.trimStart();
  const isFirst = (part: ExplainedField): boolean => part.value !== undefined && text.startsWith(part.value);
  if (key === '0' && (text.startsWith('[') || [item, ...item.shadowed].some(isFirst))) return true;
  return text.includes(text.startsWith('{') ? `"${key}` : `${item.path.slice(path.length + 1)}=`);
}

function cellsOf(row: ExplainedField): Cells {
  return {
    path: printable(row.path),
    value: row.value === undefined ? '(unset)' : shown(row.value),
    source: sourceOf(row),
    shadows: row.shadowed.map((loser) => `${shown(loser.value ?? '')} (${sourceOf(loser)})`),
  };
}

function alignedLines(rows: readonly Cells[], paint: Paint): string[] {
  const widths = COLUMNS.map((column) => widthOf(rows.map((row) => row[column])));
  return rows.map((row) => {
    const padded = COLUMNS.map((column, index) => {
      const padding = ' '.repeat(Math.max(0, (widths[index] ?? 0) - stringWidth(row[column])));
      return paint(row[column], row, false) + padding;
    });
    return [...padded, paint(row.shadows.join(', '), row, true)].join('  ').trimEnd();
  });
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

function painted(text: string, row: Cells, isShadow: boolean): string {
  const isHeading = row === HEADING || row === FITTED_HEADING;
  if (text === '' || !(isHeading || isShadow)) return text;
  return `\x1b[${isHeading ? BOLD : DIM}m${text}\x1b[0m`;
}
