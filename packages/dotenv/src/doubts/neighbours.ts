import type { FieldInfo } from '@cfgstack/core';
import type { Assignment } from '../scan.js';

/** The field that a variable sets. */
export type FieldOf = (variable: string) => FieldInfo | undefined;

/** A `NAME=` inside a value or a comment. */
export interface Neighbour {
  /** In upper case. It may be printed only if it is a field's. */
  readonly name: string;
  readonly field?: FieldInfo;
  /** What stands before the name, and after the `=`. */
  readonly before: string;
  readonly after: string;
}

const MAX_NAME_LENGTH = 100;
const NAME_CHARACTER = /[A-Z\d_]/;
/** A name that is no field's is known by its shape alone: words in upper case, joined by `_`. */
const USUAL_NAME = /^[A-Z]{2,}(?:_[A-Z\d]{2,})+$/;
/** What sets apart the words of a command, a query or a connection string. */
const SEPARATOR = /[\s,;&?({]/;
/** The start of a line that assigns, up to its name. */
const LINE_START = /\n[^\S\n]*(?:export )?$/;
/** One word and a space, as in `A=x B=y`, or a line that a later `export B=y` was appended to. */
const WORD_AND_SPACE = /^[^\s=-][^\s=]*\s+$|\Sexport $/;

/** The `NAME=` in `text` that are a field's, or look like another program's variable. */
export function neighboursIn(text: string, fieldOf: FieldOf): Neighbour[] {
  const found: Neighbour[] = [];
  for (let equals = text.indexOf('='); equals >= 0; equals = text.indexOf('=', equals + 1)) {
    const name = nameBefore(text, equals, fieldOf);
    if (!name) continue;
    const start = equals - name.length;
    // Only the near surroundings matter, and a bound on them keeps the search linear.
    const before = text.slice(Math.max(0, start - MAX_NAME_LENGTH), start);
    found.push({ name, field: fieldOf(name), before, after: text.slice(equals + 1, equals + MAX_NAME_LENGTH) });
  }
  return found;
}

/** Nothing marks where a glued name starts, so this takes the longest that fits. */
function nameBefore(text: string, equals: number, fieldOf: FieldOf): string | undefined {
  let start = equals;
  while (equals - start < MAX_NAME_LENGTH && NAME_CHARACTER.test(text[start - 1] ?? '')) start--;
  const word = text.slice(start, equals);
  for (let cut = 0; cut < word.length; cut++) if (fieldOf(word.slice(cut))) return word.slice(cut);
  const name = word.replace(/^\d+/, '');
  return USUAL_NAME.test(name) ? name : undefined;
}

/** Doubts a value that an append without a line end has glued the next assignment to. */
export function doubtAboutGluedLine(
  { isQuoted, raw }: Assignment,
  neighbours: readonly Neighbour[],
): string | undefined {
  const glued = isQuoted ? undefined : neighbours.find((neighbour) => isGlued(neighbour, raw));
  if (!glued) return undefined;
  return `runs on into ${spelt(glued)}, as if a line end were missing; start a new line there, or put the value in quotes`;
}

/** The field whose assignment was appended to a comment. */
export function fieldLostIn(comment: string, fieldOf: FieldOf): string | undefined {
  // Assignments that were commented out on purpose are common, and need no search.
  if (!/[a-z][A-Z][A-Z\d_]{0,99}=/.test(comment)) return undefined;
  const lost = neighboursIn(comment, fieldOf).find(
    (neighbour) => neighbour.field && /[a-z]$/.test(neighbour.before) && isGlued(neighbour, comment),
  );
  return lost?.name;
}

/** Doubts a value whose closing quote was forgotten, so that a quote on a later line closed it. */
export function doubtAboutLateQuote(
  { isQuoted, raw }: Assignment,
  neighbours: readonly Neighbour[],
  isSetElsewhere: (name: string) => boolean,
): string | undefined {
  // A value whose first line is an assignment too is meant as a list of them.
  if (!isQuoted || /^.\s*[A-Z][A-Z\d_]*=[^=\n]/.test(raw)) return undefined;
  const endsOnItsOwnLine = raw.at(-2) === '\n';
  const swallowed = neighbours.find(
    (neighbour) =>
      LINE_START.test(neighbour.before) &&
      !isPadding(neighbour) &&
      (!endsOnItsOwnLine || (neighbour.field && !isSetElsewhere(neighbour.name))),
  );
  if (!swallowed) return undefined;
  return `opens a quote that is closed only on a later line, so it takes in ${spelt(swallowed)}; close the quote on its own line`;
}

/** Whether the value takes in a secret field's text, or runs into a variable of which nothing is known. */
export function mayHoldSecret({ raw }: Assignment, neighbours: readonly Neighbour[]): boolean {
  return neighbours.some((neighbour) =>
    neighbour.field ? neighbour.field.secret : isGlued(neighbour, raw) || LINE_START.test(neighbour.before),
  );
}

function isGlued(neighbour: Neighbour, raw: string): boolean {
  const { field, before, after } = neighbour;
  if (isPadding(neighbour)) return false;
  const isLastPair = !/=./.test(after.replace(/=+$/, ''));
  if (before === '') return field !== undefined && isLastPair;
  if (WORD_AND_SPACE.test(before)) return field !== undefined && (!/\s/.test(after) || /^["']/.test(after));

  const words = before.split(SEPARATOR);
  const word = words.at(-1) as string;
  // `-DPORT=1` is a flag, and `MY_PORT=1` or `server.PORT=1` a longer name.
  if (word.startsWith('-') || /[_.-]$/.test(word)) return false;
  // In `a=1;SUPPORT=2` the name starts after the separator.
  const startsPair = /^[A-Z\d_]*$/.test(word) && (words.length > 1 || !isLastPair);
  return !startsPair && (field !== undefined || /[a-z\d"']$/.test(word)) && !raw.startsWith('-');
}

/** Base64 ends in `=`, and may by chance end in a short name too. */
function isPadding({ name, after }: Neighbour): boolean {
  return name.length < 4 && /^=?(?:$|[\s"'`])/.test(after) && !/^["'`]./.test(after);
}

function spelt({ name, field }: Neighbour): string {
  return field ? `${name}=` : 'another NAME=value';
}
