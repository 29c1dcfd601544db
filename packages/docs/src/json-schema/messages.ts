import type { DocField } from '@cfgstack/core';
import type { JsonSchema } from './definitions.js';
import { rangeOf } from './range.js';

/**
 * Takes a value in any of these forms, and of another has the validator say `Value must be "<expected>"`. That is its
 * message for `const`. The keywords made for messages would not do: Ajv's strict mode refuses them, and Helm ignores
 * them. The price is that the very sentence passes as a value.
 */
export function explained(forms: readonly JsonSchema[], expected: string): JsonSchema {
  return { if: inAnyForm(forms), else: { const: expected } };
}

/** Where just one schema without a description fits, yaml-language-server puts `||` in the hover. So a second does. */
export function inAnyForm(forms: readonly JsonSchema[]): JsonSchema {
  return { anyOf: forms, allOf: [{}] };
}

/** What a field takes, in words that follow "must be". */
export function expectedOf(field: DocField): string {
  const { words = [] } = field;
  return words.length > 0 ? `${ofType(field)}, or ${choiceOf(words)}` : ofType(field);
}

function ofType(field: DocField): string {
  const { type, item, values = [], protocols, unit, minLength, maxLength, pattern } = field;
  if (item && type !== 'list') return 'a map, or pairs as in a:1,b:2';
  switch (type) {
    case 'list':
      return `a list${lengths(field.merge ? undefined : minLength, maxLength, 'item')}${eachOf(item)}`;
    case 'string':
      return `text${lengths(minLength, maxLength, 'character')}${pattern ? ` that matches ${pattern}` : ''}`;
    case 'boolean':
      return 'true or false';
    case 'int':
    case 'bigint':
      return `an integer${limits(field)}`;
    case 'port':
    case 'number':
      return `a ${type}${limits(field)}`;
    case 'duration':
      return unit ? `a duration such as 30s, or a number in ${unit}` : 'a duration with a unit, such as 30s or 500ms';
    case 'url':
      return protocols
        ? `a URL with a scheme of ${protocols.join(' or ')}`
        : 'a URL with a scheme, such as https://example.com';
    case 'enum':
      return choiceOf(values);
    default:
      return `a single value of the type ${type}`;
  }
}

function choiceOf(words: readonly string[]): string {
  return `${words.length > 1 ? 'one of ' : ''}${words.join(', ')}`;
}

function eachOf(item: DocField | undefined): string {
  if (!item || item.type === 'json' || item.type === 'schema') return '';
  return `, where each item is ${item.fields ? 'a map' : expectedOf(item)}`;
}

function limits(field: DocField): string {
  // Beyond this a number has lost digits, and so would the message.
  const [least, greatest] = rangeOf(field).map((end) => (Math.abs(end) <= Number.MAX_SAFE_INTEGER ? end : undefined));
  if (least !== undefined && greatest !== undefined) return ` from ${least} to ${greatest}`;
  if (least !== undefined) return ` of at least ${least}`;
  return greatest === undefined ? '' : ` of at most ${greatest}`;
}

function lengths(least: number | undefined, greatest: number | undefined, noun: string): string {
  const nouns = (greatest ?? least) === 1 ? noun : `${noun}s`;
  if (greatest === undefined) return least ? ` of at least ${least} ${nouns}` : '';
  if (least === greatest) return ` of ${least} ${nouns}`;
  return ` of ${least ? `${least} to` : 'at most'} ${greatest} ${nouns}`;
}
