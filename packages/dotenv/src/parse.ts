import { type Annotated, type Annotation, annotate } from '@cfgstack/core';
import type { OverrideCheck, ParseContext, ParsedFlat } from '@cfgstack/file';
import { conventionOf } from './conventions.js';
import { decode, textOf } from './decode.js';
import { annotationOf, problemWith, type Surroundings } from './doubts/index.js';
import { type FieldOf, fieldLostIn } from './doubts/neighbours.js';
import { PASTED_KEY, pastedKeyEnd } from './doubts/pasted-key.js';
import { frameworkValue } from './framework-value.js';
import type { DotenvOptions } from './options.js';
import { overrideCheck } from './overrides/index.js';
import { type Assignment, scan } from './scan.js';

type Context = ParseContext<DotenvOptions>;

const SKIPPED = 'a line is skipped; write NAME=value, or start a comment with #';
const CURLY_QUOTES = /^[\u201c\u201e\u2018].*[\u201d\u201c\u2019]$/;

export function parseFile(text: string, context: Context): ParsedFlat {
  const { escapes = false, lenient = false, expand } = context.options;
  const framework = expand === false ? undefined : conventionOf(context.options);
  const values = new Map<string, string | Annotated>();
  const offsets = new Map<string, number>();
  const overrideChecks = new Map<string, OverrideCheck>();
  const fieldOf: FieldOf = (variable) => context.fieldOf?.(variable);
  const surroundings: Surroundings = { escapes, framework, fieldOf, isAssigned: (name) => values.has(name) };

  let done = 0;
  for (const entry of scan(text, escapes)) {
    if (entry.offset < done) continue;
    const keyEnd = pastedKeyEnd(text, entry, fieldOf);
    done = keyEnd ?? entry.end;
    if (entry.comment && !lenient) warnOfLostField(entry.comment, entry.end, context, fieldOf);
    if (entry.kind === 'skipped') context.warn({ code: 'invalid', message: SKIPPED }, entry.offset);
    if (entry.kind !== 'assignment') continue;

    if (values.has(entry.name)) warnOfName(entry, 'is set again, and the last wins; remove one', context);
    if (!lenient && CURLY_QUOTES.test(entry.raw))
      warnOfName(entry, 'keeps its curly quotes; type straight ones', context);
    if (lenient && keyEnd) context.warn({ code: 'invalid', message: SKIPPED }, entry.end + 1);
    const value = lenient ? lenientValue(entry, surroundings) : checkedValue(entry, !!keyEnd, surroundings);
    values.set(entry.name, value);
    offsets.set(entry.name, entry.offset);

    const check = lenient ? undefined : overrideCheck(entry, escapes, value);
    if (check) overrideChecks.set(entry.name, check);
    else overrideChecks.delete(entry.name);
  }
  return { values, overrideChecks, offsetOf: ([name]) => offsets.get(name) };
}

function checkedValue(assignment: Assignment, isPastedKey: boolean, surroundings: Surroundings): string | Annotated {
  const problem = problemWith(assignment, surroundings.escapes) ?? (isPastedKey ? PASTED_KEY : undefined);
  // Core asks only for values that are not empty, and nothing shows this one.
  if (problem) return annotate('?', { secret: true, problem: { code: 'ambiguous', message: problem } });
  return readValue(assignment, surroundings, annotationOf(assignment, surroundings));
}

/** It is not doubted, but may still hold a neighbour's secret. */
function lenientValue(assignment: Assignment, surroundings: Surroundings): string | Annotated {
  const secret = annotationOf(assignment, surroundings)?.secret;
  return readValue(assignment, surroundings, secret ? { secret } : undefined);
}

function readValue(assignment: Assignment, surroundings: Surroundings, annotation?: Annotation): string | Annotated {
  const { escapes, framework, isAssigned } = surroundings;
  if (!framework || !assignment.raw.includes('$')) return decode(assignment, escapes, annotation);
  return frameworkValue(textOf(assignment, escapes), framework, { name: assignment.name, annotation, isAssigned });
}

function warnOfLostField(comment: string, offset: number, context: Context, fieldOf: FieldOf): void {
  const key = fieldLostIn(comment, fieldOf);
  if (!key) return;
  const message = `a comment runs on into ${key}=, which so sets nothing; start a new line there`;
  context.warn({ code: 'ambiguous', advisory: true, key, message }, offset);
}

/** A line of a secret that lost its quotes may look like an assignment, so an unusual name is not printed. */
function warnOfName({ name, raw, offset }: Assignment, message: string, context: Context): void {
  const isUsual = /^[A-Z][A-Z\d_]*$/.test(name) && (name.includes('_') || !/^=*$/.test(raw));
  const key = isUsual || context.fieldOf?.(name) ? name : undefined;
  context.warn({ code: 'ambiguous', key, message: `${key ?? 'a name'} ${message}` }, offset);
}
