import type { DocField } from '@cfgstack/core';
import { comment } from './comment.js';
import type { Overview } from './overview.js';
import { valueText } from './value-text.js';
import { writable } from './writable.js';

/** The value that a variable gets in the file, and which of the field's own it is. */
interface Written {
  readonly value: string;
  readonly from: 'example' | 'default';
}

/** One variable, under what is said of it by each field that reads it. One with no fixed name is a comment. */
export function blockOf(
  name: string,
  declarations: readonly DocField[],
  overview: Overview,
  isInOptional: boolean,
): string {
  const candidates = declarations.map((field) => writtenFor(field, overview));
  // A value would go to whichever case is chosen, where an empty one leaves each its own default.
  const isAgreed = candidates.every((each) => each?.value === candidates[0]?.value);
  const written = isAgreed ? candidates : [];
  const value = written[0]?.value ?? '';

  const notes = declarations.map((field, index) => notesOn(field, written[index], overview).join('\n'));
  const isOff = value === '' ? declarations.some((field) => needsNoLine(field, overview, isInOptional)) : isInOptional;
  const assignment = isOff || name.includes('<KEY>') ? comment(`${name}=${value}`) : [`${name}=${value}`];
  return [...(notes.some(Boolean) ? [notes.join('\n#\n')] : []), ...assignment].join('\n');
}

function writtenFor(field: DocField, overview: Overview): Written | undefined {
  // Any value would take the place of the computed one.
  if (field.computed) return undefined;
  // An example would turn its group on.
  const from = field.example === undefined || overview.isSwitch(field) ? 'default' : 'example';
  const value = field[from] === undefined ? undefined : writable(field, field[from], overview.variables);
  return value === undefined ? undefined : { value, from };
}

/** Under `allowEmpty` a bare `NAME=` is a value, which would replace a default or turn a group on. */
function needsNoLine(field: DocField, overview: Overview, isInOptional: boolean): boolean {
  if (!field.allowEmpty) return false;
  if (isInOptional || field.computed || overview.isSwitch(field)) return true;
  const hasHiddenDefault = !field.required && !field.optional;
  return field.default === undefined ? hasHiddenDefault : field.default !== '';
}

function notesOn(field: DocField, written: Written | undefined, overview: Overview): string[] {
  const { description, values, unit = field.item?.unit, words = field.item?.words } = field;
  const { month, year } = field.item ?? field;
  const heads = [
    needOf(field, overview),
    // Empty, a switch with a default takes that, and is not unset.
    field.optional && !(overview.isSwitch(field) && field.default !== undefined) && 'Allowed to be empty',
    field.nullable && 'May be null',
    values && `One of: ${values.join(', ')}`,
    words && `Also takes: ${words.join(', ')}`,
    unit && `Unit of a bare number: ${unit}`,
    month && `A month is ${month}`,
    year && `A year is ${year}`,
    field.keysFrom &&
      `Its keys are the items of ${overview.variableAt(field.path.replace(/[^.]*$/, '') + field.keysFrom)}`,
    field.public && 'Public, so browsers may see it',
  ];
  const tails = [defaultNote(field, written), exampleNote(field, written)].filter(Boolean);
  return [
    ...heads.flatMap((note) => (note ? comment(note) : [])),
    ...(description ? ['# Description:', ...comment(description, '#  ')] : []),
    ...(description && tails.length > 0 ? ['#'] : []),
    ...tails.flatMap((note) => comment(note as string)),
  ];
}

function needOf({ required, when }: DocField, overview: Overview): string | undefined {
  const condition = overview.conditionOf(when);
  if (condition) return `${required ? 'Required' : 'Only'} when ${condition}`;
  return required ? 'Required' : undefined;
}

function defaultNote(field: DocField, written: Written | undefined): string | undefined {
  const own = field.default === undefined ? undefined : `\`${valueText(field, field.default)}\``;
  if (field.computed) return `Default: worked out from other settings${own ? `, else ${own}` : ''}`;
  return own && written?.from !== 'default' ? `Default: ${own}` : undefined;
}

function exampleNote(field: DocField, written: Written | undefined): string | undefined {
  const isLeftOut = field.example !== undefined && written?.from !== 'example';
  return isLeftOut ? `Example: \`${valueText(field, field.example)}\`` : undefined;
}
