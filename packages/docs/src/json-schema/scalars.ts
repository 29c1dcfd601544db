import { BOOLEAN_WORDS, type DocField } from '@cfgstack/core';
import type { JsonSchema } from './definitions.js';
import { durationText, integerText, numberText } from './number-texts.js';
import { keywordsFor } from './own-pattern.js';
import { ANY_CHARACTER, anyCase, exactly, SPACE } from './patterns.js';
import { rangeOf } from './range.js';

/** How a file can give a single value. */
interface Scalar {
  /** Its forms among the file's own types, the usual one first. */
  readonly typed: readonly JsonSchema[];
  /** A pattern, without anchors, for the other text that it reads. */
  readonly text?: string;
}

const oneOf = (words: readonly string[]): string => words.map((word) => anyCase(word)).join('|');

/** The loader takes a number or a boolean as the text that it was written with: `version: 1.10`. */
const AS_WRITTEN = [{ type: 'number' }, { type: 'boolean' }];

const isText = ({ type }: JsonSchema): boolean => type === 'string';

const NO_SCALAR: Scalar = { typed: [] };

/** The ways to write a field's value with no list or map of the file's own. */
export function singleFormsOf(field: DocField): JsonSchema[] {
  const { typed, text } = withWords(field, field.item ? NO_SCALAR : ofType(field));
  const asText = text === undefined ? [] : [{ type: 'string', pattern: `^${SPACE}*(?:${text})${SPACE}*$` }];
  return [...typed, ...asText, ...collectionForms(field)];
}

/** A flat file gives a list or map as its JSON text, which a field that reads text takes as it is. */
export function jsonTextFormsOf(field: DocField): JsonSchema[] {
  return !field.item && ofType(field).typed.some(isText) ? [{ type: 'array' }, { type: 'object' }] : [];
}

/** A list or record may be JSON, or items between separators. Of a list's items, the first is checked. */
function collectionForms({ type, item, separator = ',' }: DocField): JsonSchema[] {
  if (!item) return [];
  if (type !== 'list') return [{ type: 'string', pattern: `^${SPACE}*\\{|[:=]` }];
  const { typed, text } = item.fields ? NO_SCALAR : withWords(item, ofType(item));
  const firsts = [typed.some(isText) ? `${ANY_CHARACTER}*` : text, item.nullable ? 'null' : undefined];
  const starts = firsts.flatMap((first) =>
    first === undefined ? [] : `(?:${first})${SPACE}*(?:${exactly(separator)}|$)`,
  );
  return [
    { type: 'string', pattern: `^${SPACE}*(?:${['\\[', ...starts].join('|')})` },
    ...typed.filter((form) => !isText(form)),
  ];
}

function numeric(type: string, field: DocField): JsonSchema {
  const [minimum, maximum] = rangeOf(field).map((limit) => (Number.isFinite(limit) ? limit : undefined));
  return { type, minimum, maximum };
}

function stringOf({ trim, minLength, maxLength, pattern }: DocField): JsonSchema {
  // Under `trim` the limits hold for text that a validator never sees.
  return trim ? { type: 'string', minLength } : { type: 'string', minLength, maxLength, ...keywordsFor(pattern) };
}

function enumOf(values: readonly string[]): JsonSchema[] {
  const unquoted = values.flatMap((value): unknown[] => {
    if (/^(true|false)$/i.test(value)) return [value.toLowerCase() === 'true'];
    return /\d/.test(value) && Number.isFinite(Number(value)) ? [Number(value)] : [];
  });
  return [values, unquoted].filter((list) => list.length > 0).map((list) => ({ enum: [...new Set(list)] }));
}

function withWords({ words }: DocField, own: Scalar): Scalar {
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
      return { typed: [], text: `(?:${schemes ? oneOf(schemes) : '[a-zA-Z][a-zA-Z\\d+.-]*'}):${ANY_CHARACTER}*` };
    }
    case 'enum':
      return { typed: enumOf(values), text: oneOf(values) };
    default:
      // Only its parser knows what a custom type takes.
      return { typed: [{ type: 'string' }, ...AS_WRITTEN] };
  }
}

export const takesAnything = ({ type }: DocField): boolean => type === 'json' || type === 'schema';
