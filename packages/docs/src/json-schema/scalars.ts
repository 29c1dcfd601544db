import type { DocField } from '@cfgstack/core';
import { anyCase, portable } from './patterns.js';
import { rangeOf } from './range.js';

export type JsonSchema = Readonly<Record<string, unknown>>;

/** How a file can give a single value. */
export interface Scalar {
  /** Its forms among the file's own types, the usual one first. */
  readonly typed: readonly JsonSchema[];
  /** A pattern, without anchors, for the other text that its parser reads. */
  readonly text?: string;
}

const BOOLEAN_WORDS = ['true', 't', 'yes', 'y', 'on', '1', 'false', 'f', 'no', 'n', 'off', '0'];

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
  const { type, values = [], protocols, thousands } = field;
  switch (type) {
    case 'string':
      return { typed: [stringOf(field), ...AS_WRITTEN] };
    case 'boolean':
      return { typed: [{ type: 'boolean' }, { type: 'integer', minimum: 0, maximum: 1 }], text: oneOf(BOOLEAN_WORDS) };
    case 'int':
    case 'bigint':
    case 'port':
      return {
        typed: [numeric('integer', field)],
        text: `[+-]?(?:\\d[\\d_${thousands ? ',' : ''}]*|0[xXoObB][\\da-fA-F_]+)`,
      };
    case 'number':
      return {
        typed: [numeric('number', field)],
        text: '[+-]?(?:\\d[\\d_]*(?:\\.[\\d_]*)?|\\.\\d[\\d_]*)(?:[eE][+-]?[\\d_]+)?',
      };
    case 'duration':
      return {
        typed: [{ type: 'number', minimum: 0, maximum: 0 }],
        text: '[+-]?(?:(?:(?:\\d*\\.\\d+|\\d+)\\s*(?:[nuµμm]?s|[mhdw])\\s*)+|0+(?:\\.0*)?|\\.0+)',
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
