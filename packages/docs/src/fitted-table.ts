import stringWidth from 'string-width';

/** One row's text. */
export interface Cells {
  readonly path: string;
  readonly value: string;
  readonly source: string;
  readonly shadows: readonly string[];
}

/** Styles one piece of a row without changing its width. */
export type Paint = (text: string, row: Cells, isShadow: boolean) => string;

const GAP = 2;
/** Below this, a column would have no room for a wide character. */
const NARROWEST = 20;
/** The most of the width that the paths, or the sources, keep for their column. */
const LARGEST_SHARE = 0.36;

/** A character with its accents, which a line break must not part. */
const CHARACTER = /\P{M}\p{M}*|\p{M}+/gu;

/**
 * The rows in lines of at most `width` columns. A cell that outgrows its column runs on to the edge, and the next cell
 * starts a line lower, so that few values are broken. Each shadowed value gets a line of its own.
 */
export function fittedLines(rows: readonly Cells[], width: number, paint: Paint): string[] {
  const edge = Math.max(NARROWEST, Math.floor(width));
  const widestOf = (column: 'path' | 'value' | 'source', most: number): number =>
    rows.reduce((widest, row) => Math.max(widest, Math.min(most, stringWidth(row[column]))), 0);
  const share = Math.floor(edge * LARGEST_SHARE) - 1;
  const valueStart = widestOf('path', share) + GAP;
  const valueRoom = edge - valueStart - GAP - widestOf('source', share);
  const sourceStart = valueStart + widestOf('value', valueRoom) + GAP;

  return rows.flatMap((row) => {
    const lines: string[] = [];
    let cursor = Number.POSITIVE_INFINITY;
    function place(text: string, start: number, isShadow = false): void {
      for (const piece of piecesOf(text, edge - start)) {
        const lead = cursor + GAP <= start ? `${lines.pop()}${' '.repeat(start - cursor)}` : ' '.repeat(start);
        lines.push(lead + paint(piece, row, isShadow));
        cursor = start + stringWidth(piece);
      }
    }
    place(row.path, 0);
    place(row.value, valueStart);
    // A long source moves left, as far as the values, to stay in one piece.
    place(row.source, Math.max(valueStart + GAP, Math.min(sourceStart, edge - stringWidth(row.source))));
    for (const shadow of row.shadows) place(`shadows ${shadow}`, valueStart, true);
    return lines;
  });
}

/** Cuts text into pieces that fit. It keeps every space, which wrapping at words would not. */
function piecesOf(text: string, room: number): string[] {
  const pieces: string[] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const character of text.match(CHARACTER) ?? []) {
    const width = stringWidth(character);
    const fits = used + width <= room;
    pieces.push(fits ? pieces.pop() + character : character);
    used = (fits ? used : 0) + width;
  }
  return pieces;
}
