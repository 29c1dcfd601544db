import { BOOLEAN_WORDS, type DocField } from '@cfgstack/core';
import { durationText, integerText, numberText } from './number-texts.js';
import { anyCase, portable } from './patterns.js';
import { rangeOf } from './range.js';

export type JsonSchema = Readonly<Record<string, unknown>>;

/** How a file can give a single value. */
export interface Scalar {
  /** Its forms among the file's own types, the usual one first. */
  readonly typed: readonly JsonSchema[];
  /** A pattern, without anchors, for the other text that it reads. */
  readonly text?: string;
}

const oneOf = (words: readonly string[]): string => words.map((word) => anyCase(word)).join('|');

/** The loader takes a number or a boolean as the text that it was written with: `version: 1.10`. */
const AS_WRITTEN = [{ type: 'number' }, { type: 'boolean' }];

function numeric(type: string, field: DocField): JsonSchema {
  const [minimum, maximum] = rangeOf(field).map((limit) => (Number.isFinite(limit) ? limit : undefined));
  return { type, minimum, maximum };
}

function stringOf({ trim, minLength, maxLength, pattern }: DocField): JsonSchema {
  // Under `trim` the limits hold for text that a validator never sees.
  return trim ? { type: 'string', minLength } : { type: 'string', minLength, maxLength, pattern: portable(pattern) };
}

function enumOf(values: readonly string[]): JsonSchema[] {
  const unquoted = values.flatMap((value): unknown[] => {
    if (/^(true|false)$/i.test(value)) return [value.toLowerCase() === 'true'];
    return /\d/.test(value) && Number.isFinite(Number(value)) ? [Number(value)] : [];
  });
  return [values, unquoted].filter((list) => list.length > 0).map((list) => ({ enum: [...new Set(list)] }));
}

export function scalarOf(field: DocField): Scalar {
  const own = ofType(field);
  const { words } = field;
  if (!words) return own;
  return { typed: [...own.typed, ...enumOf(words)], text: [own.text, oneOf(words)].filter(Boolean).join('|') };
}

function ofType(field: DocField): Scalar {
  const { type, values = [], protocols, unit } = field;
  switch (type) {
    case 'string':
      return { typed: [stringOf(field), ...AS_WRITTEN] };
    case 'boolean':
      return {
        typed: [{ type: 'boolean' }, { type: 'integer', minimum: 0, maximum: 1 }],
        text: oneOf([...BOOLEAN_WORDS.keys()]),
      };
    case 'int':
    case 'bigint':
    case 'port':
      return { typed: [numeric('integer', field)], text: integerText(field) };
    case 'number':
      return { typed: [numeric('number', field)], text: numberText(field) };
    case 'duration':
      return {
        typed: [unit ? { type: 'number' } : { type: 'number', minimum: 0, maximum: 0 }],
        text: durationText(field),
      };
    case 'url': {
      const schemes = protocols?.map((protocol) => protocol.replace(/:.*/, ''));
      return { typed: [], text: `(?:${schemes ? oneOf(schemes) : '[a-zA-Z][a-zA-Z\\d+.-]*'}):[\\s\\S]*` };
    }
    case 'enum':
      return { typed: enumOf(values), text: oneOf(values) };
    default:
      // Only its parser knows what a custom type takes.
      return { typed: [{ type: 'string' }, ...AS_WRITTEN] };
  }
}

export const takesAnything = ({ type }: DocField): boolean => type === 'json' || type === 'schema';
