import { type Annotated, type Annotation, annotate } from '@cfgstack/core';
import { literal } from '@cfgstack/file';
import { parse } from 'dotenv';
import type { Assignment } from './scan.js';

const ESCAPE = /\\(["\\$nrt])/g;
const CONTROL_CHARACTERS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** The value of an assignment, with `annotation` if it has one. */
export function decode(assignment: Assignment, escapes: boolean, annotation?: Annotation): string | Annotated {
  const { raw } = assignment;
  const { text, dollars } = textOf(assignment, escapes);
  if (raw[0] === "'") return literal(text, annotation);
  if (dollars?.length) return literal(text, annotation, dollars);
  // An annotation tells core that `""` was written out, where a bare `NAME=` only leaves the name unset.
  const isWrittenEmpty = text === '' && raw !== '';
  return annotation || isWrittenEmpty ? annotate(text, annotation ?? {}) : text;
}

export interface Decoded {
  readonly text: string;
  /** Where an escaped `$` stands in the text. It starts no reference. */
  readonly dollars?: readonly number[];
}

/** What is left of an assignment's value once its quotes and escapes are read. */
export function textOf({ raw, isQuoted }: Assignment, escapes: boolean): Decoded {
  return escapes && isQuoted && raw[0] === '"' ? unescaped(raw.slice(1, -1)) : asDotenvReads(raw);
}

/** One entry at a time: on a whole file dotenv's pattern takes quadratic time over blank lines, and loses `__proto__`. */
function asDotenvReads(raw: string): Decoded {
  return { text: parse(`V=${raw}`).V as string };
}

function unescaped(written: string): Decoded {
  const dollars: number[] = [];
  let removed = 0;
  const text = written.replace(ESCAPE, (_, char: string, offset: number) => {
    if (char === '$') dollars.push(offset - removed);
    removed++;
    return CONTROL_CHARACTERS[char] ?? char;
  });
  return { text, dollars };
}
