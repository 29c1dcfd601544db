import { BOOLEAN_WORDS, type Delegation, type DocField, senseOfName } from '@cfgstack/core';
import { isEmptyValue } from '../json-schema/marks.js';
import { bodiesOf, partsOf, type Shape } from '../shape/types.js';
import { variableAsWritten } from './names.js';
import type { Place } from './place.js';

const ON_EMPTY =
  'is empty, so its default is used; remove it, or give fromSchema allowEmpty: true to keep empty text or false to leave it unset';

/** Tells core what to leave to the library at one field, and what to say of it. */
export function delegationFor(shape: Shape, place: Place): Delegation {
  const fillsIn = shape.fillsIn ?? !isEmptyValue(shape.default);
  return {
    doc: docOf(shape, place),
    credential: isCredential(shape, place),
    variable: shape.notes.key ? undefined : variableAsWritten(place),
    takes: (value) => (typeof value === 'string' && value.trim() === '') || takesOtherTypes(shape),
    adviceOnEmpty: place.allowEmpty === undefined && fillsIn ? ON_EMPTY : undefined,
    advise: (text, input) =>
      adviceOnText(shape)?.(text) ?? adviceOnBoolean(shape, text) ?? adviceOnNumber(shape, text, input),
  };
}

/** `z.coerce.boolean()` would make a misspelt `false` true, so it is not given one, whatever stands around it. */
const takesOtherTypes = (shape: Shape): boolean =>
  shape.isLenient === true && !(shape.kind === 'boolean' && shape.takesAnyWord);

function docOf(shape: Shape, { allowEmpty }: Place): Partial<DocField> {
  const isRequired = !shape.optional && shape.default === undefined;
  const words = shape.kind === 'string' ? shape.switchWords : undefined;
  return {
    // A file that breaks a limit is right if the library then puts another value in its place.
    ...(!shape.catches && shape.limits),
    ...(shape.kind === 'string' && shape.notes.trim === true && { trim: true }),
    ...(isRequired && { required: true }),
    // To docs, `optional` says that an empty variable does no harm.
    ...((isRequired || allowEmpty) && { optional: undefined }),
    ...(words?.includes('true') && words.includes('false') && docOfSwitch(words)),
  };
}

function docOfSwitch(all: readonly string[]): Partial<DocField> {
  const words = all.filter((word) => !BOOLEAN_WORDS.has(word));
  return { type: 'boolean', words: words.length > 0 ? words : undefined };
}

/** Whether its name, or that of a part which its text would show, says that it is a credential. */
function isCredential(shape: Shape, { path, secret }: Pick<Place, 'path' | 'secret'>): boolean {
  if (secret === false || !mayBeCredential(shape)) return false;
  const names = [path.at(-1), path.join('.'), shape.notes.env].flat();
  return names.some((name) => typeof name === 'string' && senseOfName(name).isSecret) || holdsCredential(shape, path);
}

function holdsCredential(shape: Shape, path: readonly string[]): boolean {
  const members = bodiesOf(shape).flatMap(({ members }) => [...members]);
  if (members.length === 0) return partsOf(shape).some((part) => holdsCredential(part, path));
  return members.some(([name, member]) =>
    isCredential(member, { path: [...path, name], secret: member.notes.secret === false ? false : undefined }),
  );
}

/** One of a few words that the schema lists is no credential. */
function mayBeCredential(shape: Shape): boolean {
  if (shape.kind === 'opaque' && shape.behind) return mayBeCredential(shape.behind);
  return shape.kind !== 'boolean' && shape.kind !== 'enum' && !(shape.kind === 'string' && shape.switchWords);
}

/** The check of a text that reaches `z.coerce.boolean()` as it is, if the shape has one. */
export function adviceOnText({ misreadWords }: Shape): ((text: string) => string | undefined) | undefined {
  const advice = 'is read as true by z.coerce.boolean(); for false, use z.boolean() or z.stringbool()';
  return misreadWords && ((text) => (misreadWords.includes(text) ? advice : undefined));
}

function adviceOnBoolean({ textOnlyWords }: Shape, text: string): string | undefined {
  return textOnlyWords?.includes(text)
    ? `is read as a boolean, but its transform gives ${text} only for the text; have it take the boolean too, or take the boolean out of the union`
    : undefined;
}

/** A file's `1.10` is the number 1.1, though the library would have taken it as text too. */
function adviceOnNumber(shape: Shape, text: string, input: unknown): string | undefined {
  const hasLostText = typeof input === 'number' && text !== `${input}`;
  return hasLostText && takesText(shape)
    ? 'is read as a number, and so loses its spelling; quote it if it is text'
    : undefined;
}

function takesText(shape: Shape): boolean {
  if (shape.kind === 'string') return shape.isOpen;
  return (shape.kind === 'union' || shape.kind === 'opaque') && partsOf(shape).some(takesText);
}
