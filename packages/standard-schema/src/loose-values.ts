import { createManager, type Field, field, looksLikeJson } from '@cfgstack/core';
import type { Shape } from './shape/types.js';

// What no field type matches: unions of different types, tuples, and what JSON Schema cannot describe.
// A file's data is passed on as it is. Text is read by core's parsers where the shape says how.

type Reading = { readonly value: unknown; readonly issues?: undefined } | { readonly issues: { message: string }[] };

export function readLoosely(shape: Shape, value: unknown): Reading {
  if (typeof value !== 'string' || value === '') return { value };
  switch (shape.kind) {
    case 'boolean':
    case 'number':
      return parsed(field[shape.kind](), value);
    case 'integer':
      return parsed(field.int(), value);
    case 'enum':
      return parsed(field.enum(shape.values), value);
    case 'string':
      return { value };
    case 'opaque':
      return shape.isStructured && looksLikeJson(value) ? parsed(field.json(), value) : { value };
    case 'list':
      return readItems(value, () => shape.item);
    case 'tuple':
      return readItems(value, (index) => shape.items[index] ?? shape.rest);
    case 'union':
      return readChoice(shape.choices, value);
    default:
      return parsed(field.json(), value);
  }
}

/** Core's parsers are reached by a load of one value. */
function parsed(type: Field, text: string): Reading {
  const source = { name: 'text', read: () => ({ tree: { value: text }, untyped: true }) };
  const manager = createManager()
    .onWarning(() => {})
    .addValueProviders(source);
  try {
    return { value: manager.load({ value: type }).value };
  } catch (error) {
    const { issues = [error as Error] } = error as { issues?: { message: string }[] };
    // The load that asked quotes the text itself.
    return { issues: issues.map(({ message }) => ({ message: message.replace(/^"(?:[^"\\]|\\.)*" /, '') })) };
  }
}

function readItems(text: string, shapeAt: (index: number) => Shape | undefined): Reading {
  if (looksLikeJson(text)) return parsed(field.json(), text);
  const split = parsed(field.list(field.string()), text);
  if (split.issues) return split;
  const items: unknown[] = [];
  for (const [index, piece] of (split.value as string[]).entries()) {
    const shape = shapeAt(index);
    const item = shape ? readLoosely(shape, piece) : { value: piece };
    if (item.issues) return { issues: item.issues.map(({ message }) => ({ message: `item ${index} ${message}` })) };
    items.push(item.value);
  }
  return { value: items };
}

/** The order in which choices are tried: `1` is a number before it is true, and a list takes nearly any text. */
const ORDER = ['enum', 'integer', 'number', 'boolean', 'object', 'variant', 'record', 'string', 'tuple', 'list'];

function readChoice(choices: readonly Shape[], text: string): Reading {
  const takesAnyText = choices.some(
    (choice) => choice.kind === 'opaque' || (choice.kind === 'string' && choice.isOpen),
  );
  const mayMean = ({ kind }: Shape): boolean => {
    if (['object', 'variant', 'record'].includes(kind)) return text.startsWith('{');
    if (kind === 'string') return !looksLikeJson(text);
    if (!takesAnyText) return true;
    // Text stays text, unless it is spelt just as JSON would: the text `false` is true to a program.
    if (kind === 'boolean') return text === 'true' || text === 'false';
    return (kind === 'list' || kind === 'tuple') && looksLikeJson(text);
  };

  for (const choice of ORDER.flatMap((kind) => choices.filter((each) => each.kind === kind && mayMean(each)))) {
    const reading = readLoosely(choice, text);
    if (!reading.issues) return reading;
  }
  // The library says what it would have taken.
  return { value: text };
}
