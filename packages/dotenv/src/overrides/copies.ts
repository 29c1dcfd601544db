import type { Annotation } from '@cfgstack/core';
import type { Override, OverrideCheck } from '@cfgstack/file';
import { textOf } from '../decode.js';
import { type Assignment, isQuote } from '../scan.js';

// Next.js, Bun and `node --env-file` put a file into the environment before the program starts. The variable then wins
// over the line, and would hide all that is doubtful about it.

const COPIED = 'comes from a variable that another loader has copied from this line, which';
const MAYBE_COPIED = 'comes from a variable that Next.js may have copied from this line, which';
/** Next.js sets this variable once it has copied its files. */
const COPIED_BY_NEXT = '__NEXT_PROCESSED_ENV';

/** An escaped `$`, or `$NAME` or `${NAME}`. */
const REFERENCE = /\\\$|\$(?:\{(\w+)\}|(\w+))/g;
/** More references than this in one value are not tried one by one. */
const MAX_NAMES = 16;

const LOST_REFERENCE =
  'has a $ that the loader took for a reference and filled with nothing; write \\$ for text, or set that variable in the same file';
const FILLED_TWICE =
  'refers to a value with a $, which the loader took for a further reference; write the whole value on this line, with \\$ for each $';
const INNER_QUOTE =
  'has text after its second quote, where the loader ended the value; remove that text, or put the whole value in another kind of quotes';
const UNREAD_ESCAPE = 'has an escape that the loader does not read; write the value in single quotes, with no escapes';

/** `undefined` for a line that every loader reads as it is meant. `annotation` is that of our own reading. */
export function copyCheck(assignment: Assignment, escapes: boolean, annotation: Annotation): OverrideCheck | undefined {
  const { problem, advisory } = annotation;
  const hasDollar = assignment.raw.includes('$');
  if (!problem && !advisory && !hasDollar) return undefined;
  return (override) => {
    const doubt = problem ?? (typeof advisory === 'function' ? advisory(override.field) : advisory);
    const cause = causeOf(assignment, escapes, doubt?.message, override);
    if (cause) return `${COPIED} ${cause}`;
    // What Next.js makes of a `$` that it garbles cannot be told from an operator's own value.
    return problem && hasDollar && override.variable(COPIED_BY_NEXT) ? `${MAYBE_COPIED} ${problem.message}` : undefined;
  };
}

function causeOf(assignment: Assignment, escapes: boolean, doubt: string | undefined, override: Override) {
  const { text } = textOf(assignment, false);
  if (override.text !== text) {
    if (override.text === cutAtInnerQuote(assignment)) return INNER_QUOTE;
    if (lostReference(text, override)) return LOST_REFERENCE;
    const meant = filled(text, override.variable);
    if (override.text === meant) return text.includes('\\$') ? undefined : doubt;
    return override.text === filled(meant, override.variable) ? FILLED_TWICE : undefined;
  }
  return doubt ?? (escapes && override.text !== textOf(assignment, true).text ? UNREAD_ESCAPE : undefined);
}

/** Node ends a value at its second quote, even after a backslash or with more text to come. */
function cutAtInnerQuote({ raw }: Assignment): string | undefined {
  const end = isQuote(raw[0]) ? raw.indexOf(raw[0], 1) : -1;
  return end > 0 && end < raw.length - 1 ? raw.slice(1, end) : undefined;
}

/** A name that is set now may not have been when the line was copied, as when it stands in a lower file. */
function lostReference(text: string, { text: copy, variable }: Override): boolean {
  const names = new Set(Array.from(text.matchAll(REFERENCE)).flatMap(([, braced, bare]) => braced ?? bare ?? []));
  if (copy === filled(text, variable)) return [...names].some((name) => variable(name) === undefined);
  const without = (lost: string): string => filled(text, (name) => (name === lost ? '' : variable(name)));
  return [...names].slice(0, MAX_NAMES).some((name) => copy === without(name));
}

function filled(text: string, variable: Override['variable']): string {
  return text.replace(REFERENCE, (_, braced?: string, bare?: string) => {
    const name = braced ?? bare;
    return name === undefined ? '$' : (variable(name) ?? '');
  });
}
