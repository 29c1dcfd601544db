import type { Annotation, FieldInfo } from '@cfgstack/core';
import type { Framework } from '../conventions.js';
import { type Assignment, isQuote } from '../scan.js';
import { doubtAboutBackslashes, problemWithBackslashes } from './backslashes.js';
import {
  doubtAboutGluedLine,
  doubtAboutLateQuote,
  type FieldOf,
  mayHoldSecret,
  type Neighbour,
  neighboursIn,
} from './neighbours.js';
import { doubtAboutQuotes, problemWithQuotes } from './quotes.js';

/** What the doubts about one value know of its file and the schema. */
export interface Surroundings {
  readonly escapes: boolean;
  /** Whose references the file is written for. */
  readonly framework: Framework | undefined;
  readonly fieldOf: FieldOf;
  /** Whether the file assigns to the name. It may be asked only once the whole file is read. */
  isAssigned(name: string): boolean;
}

/** Why dotenv's reading of a value cannot be what its author meant, with the fix. */
export function problemWith(assignment: Assignment, escapes: boolean): string | undefined {
  return problemWithQuotes(assignment, escapes) ?? problemWithBackslashes(assignment, escapes);
}

/** The advisory and the secrecy of a value that can be read. Most values need neither. */
export function annotationOf(assignment: Assignment, surroundings: Surroundings): Annotation | undefined {
  const { raw, isQuoted } = assignment;
  const isPlain = !raw.includes('\\') && !raw.includes('=') && (isQuoted || !isQuote(raw[0]));
  if (isPlain) return undefined;
  const neighbours = neighboursIn(raw, surroundings.fieldOf);
  return {
    secret: mayHoldSecret(assignment, neighbours),
    advisory(field) {
      const message = doubtAbout(assignment, neighbours, surroundings, field);
      return message ? { code: 'ambiguous', message } : undefined;
    },
  };
}

function doubtAbout(
  assignment: Assignment,
  neighbours: readonly Neighbour[],
  { escapes, framework, isAssigned }: Surroundings,
  field: FieldInfo,
): string | undefined {
  // `EXTRA=PORT=1` is a fine list or record.
  const suspects = field.item ? neighbours.filter(({ before }) => before !== '') : neighbours;
  // To a framework, `\$` is the right way to write a `$`.
  const written = framework ? { ...assignment, raw: assignment.raw.replaceAll('\\$', '$') } : assignment;
  return (
    doubtAboutGluedLine(assignment, suspects) ??
    doubtAboutLateQuote(assignment, suspects, isAssigned) ??
    doubtAboutQuotes(assignment, escapes) ??
    doubtAboutBackslashes(written, escapes, field)
  );
}
