import type { DocField } from '@cfgstack/core';
import { fileValue } from './file-value.js';

/** Something to say about a field: words, then the literal values that they introduce. */
export type Fact = readonly [label: string, literals?: readonly string[]];

/** One line that starts with no quote, and has no space at either end. */
const PLAIN_TEXT = /^[^\s"](.*\S)?$/;

/** A value on one line. Text is quoted only where its ends or its line breaks would be lost. */
export function valueText(field: DocField, given: unknown): string {
  const value = fileValue(field, given);
  const looksNull = field.nullable && value === 'null';
  return typeof value === 'string' && PLAIN_TEXT.test(value) && !looksNull ? value : JSON.stringify(value);
}

export function typeText({ type, item }: DocField): string {
  return item ? `${type} of ${typeText(item)}` : type;
}

const stated = (label: string, value: unknown): Fact[] =>
  value === undefined ? [] : [[label, [value].flat().map(String)]];

const when = (holds: unknown, label: string): Fact[] => (holds ? [[label]] : []);

function constraintsOf(field: DocField): Fact[] {
  const limit = (given: unknown): unknown => (typeof given === 'number' ? valueText(field, given) : given);
  const ofItems = field.item ? constraintsOf(field.item) : [];
  return [
    ...stated('One of', field.values),
    ...stated('Also takes', field.words),
    ...when(field.nullable, 'May be null'),
    ...stated('Unit of a bare number', field.unit),
    ...stated('A month is', field.month),
    ...stated('A year is', field.year),
    ...when(field.open, 'Takes other keys too'),
    ...stated('Its keys are the items of', field.keysFrom && field.path.replace(/[^.]*$/, '') + field.keysFrom),
    ...stated('Scheme', field.protocols),
    ...stated('Minimum', limit(field.min)),
    ...stated('Maximum', limit(field.max)),
    ...stated('Bits', field.bits),
    ...when(field.unsigned, 'Not negative'),
    ...stated('Minimum length', field.minLength),
    ...stated('Maximum length', field.maxLength),
    ...stated('Pattern', field.pattern),
    ...ofItems.map(([label, literals]): Fact => [`Each item, ${label.toLowerCase()}`, literals]),
  ];
}

/** All that the schema says of a field beyond its names, type, default and description. */
export const factsOf = (field: DocField): Fact[] => [
  ...constraintsOf(field),
  ...stated('Separator', field.separator && JSON.stringify(field.separator)),
  ...when(field.merge, 'Sources add to the list'),
  ...when(field.allowEmpty, 'Empty text is a value'),
  ...when(field.public, 'Public, so browsers may see it'),
  ...when(field.reloadable === false, 'A change needs a restart'),
  ...stated('Example', field.example === undefined ? undefined : valueText(field, field.example)),
  ...stated('Deprecated name, less any prefix', field.deprecatedEnv),
];
