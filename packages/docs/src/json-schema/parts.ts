import { type DocField, declarationsOf } from '@cfgstack/core';
import type { ConditionWriter } from '../conditions.js';
import { phraseText } from '../phrase.js';
import { REFERENCE, UNSET } from './definitions.js';
import { insertable } from './insertable.js';
import { anySpelling, exceptLiteralKeys, extensionKeys, otherSpellings, pointerStep } from './keys.js';
import { exactly } from './patterns.js';
import { dottedKeys, type Route, through } from './routes.js';
import { type JsonSchema, scalarOf, takesAnything } from './scalars.js';

/** A field, or a group with all that is in it. */
export type Member = DocField & { readonly title?: string };

/** Where a schema will stand, so that other parts can refer to it. */
interface Place {
  readonly pointer: string;
  readonly conditionOf: ConditionWriter;
}

/** The schema of one value, and the routes to the values inside it. */
interface Part {
  readonly schema: JsonSchema;
  readonly routes: readonly Route[];
}

const INDEX = '\\d+';

const COMPUTED = 'Its default is worked out from other settings.';

/** A group's members as an object. */
export function objectOf(members: readonly Member[], place: Place): Part {
  const declarations = members.flatMap(declarationsOf);
  const keys = [...new Set(declarations.map(keyOf))];
  const parts = keys.map((key) => {
    const namesakes = declarations.filter((declared) => keyOf(declared) === key);
    const inner = at(place, 'properties', pointerStep(key));
    return { key, pointer: inner.pointer, ...anyOf(namesakes, inner) };
  });
  const properties = parts.map(({ key, schema }) => [key, schema]);
  const spellings = parts.flatMap(({ key, pointer }) => {
    const pattern = otherSpellings(key, keys);
    return pattern ? [[pattern, { $ref: pointer }]] : [];
  });
  const deeper = parts.flatMap(({ key, routes }) => through(exceptLiteralKeys(keys) + anySpelling(key, keys), routes));
  const isRoot = place.pointer === '#';
  return {
    schema: {
      type: isRoot ? ['object', 'null'] : 'object',
      properties: Object.fromEntries(isRoot ? [['$schema', { type: 'string' }], ...properties] : properties),
      patternProperties: Object.fromEntries([...spellings, ...dottedKeys(deeper), [extensionKeys(keys), true]]),
      additionalProperties: false,
    },
    routes: [...parts.map(({ key, pointer }) => ({ pattern: anySpelling(key, keys), pointer })), ...deeper],
  };
}

/** Another layer may choose a variant's case, so a value is right if any case that has its key takes it. */
function anyOf(declarations: readonly Member[], place: Place): Part {
  if (declarations.length === 1) return partOf(declarations[0] as Member, place);
  const parts = declarations.map((declared, index) => partOf(declared, at(place, 'anyOf', index)));
  const description = parts.map(({ schema }) => schema.description).join('\n\n');
  return {
    schema: { description, anyOf: parts.map(({ schema }) => schema) },
    routes: parts.flatMap(({ routes }) => routes),
  };
}

function partOf(field: Member, place: Place): Part {
  const { title, fields } = field;
  const description = descriptionOf(field, place);
  if (fields) {
    // Strict validators refuse a list of types that has both object and string in it.
    const { schema, routes } = objectOf(fields, at(place, 'anyOf', 0));
    return { schema: { title, description, anyOf: [schema, UNSET] }, routes };
  }
  const { forms, routes } = formsOf(field, at(place, 'anyOf', 0));
  const example = insertable(field, field.example);
  const schema = {
    description,
    // An editor would insert it, in the computed one's place.
    default: field.computed ? undefined : insertable(field, field.default),
    examples: example === undefined ? undefined : [example],
    anyOf: takesAnything(field) ? undefined : [...forms, UNSET, REFERENCE],
  };
  return { schema, routes };
}

function descriptionOf(field: DocField, { conditionOf }: Place): string | undefined {
  const condition = phraseText(conditionOf(field));
  const notes = [
    condition && `${condition}.`,
    field.computed && COMPUTED,
    field.unit && `A bare number is in ${field.unit}.`,
    field.words && `It also takes ${field.words.join(', ')}.`,
    field.nullable && 'It may be null.',
    field.public && 'It is public, so browsers may see it.',
  ].filter(Boolean);
  return notes.length > 0 ? [field.description, notes.join(' ')].filter(Boolean).join('\n\n') : field.description;
}

/** The ways to write a field's value. `place` is that of the first. */
function formsOf(field: DocField, place: Place): { forms: JsonSchema[]; routes: Route[] } {
  const { type, item } = field;
  if (!item) {
    const { typed, text } = scalarOf(field);
    const asText = text === undefined ? [] : [{ type: 'string', pattern: `^\\s*(?:${text})\\s*$` }];
    return { forms: [...typed, ...asText], routes: [] };
  }

  const inner = at(place, type === 'list' ? 'items' : 'additionalProperties');
  const { schema, routes } = partOf(item, inner);
  if (type === 'list') {
    const forms = listForms(field, item, schema, inner.pointer);
    return { forms, routes: [{ pattern: INDEX, pointer: inner.pointer }, ...through(INDEX, routes)] };
  }
  // A record's key may hold dots, so no pattern can tell where it ends and the item's own keys start.
  const pointer = routes.length === 0 ? inner.pointer : undefined;
  return { forms: recordForms(schema), routes: [{ pattern: '[\\s\\S]*', pointer }] };
}

function listForms(list: DocField, item: DocField, items: JsonSchema, pointer: string): JsonSchema[] {
  const { merge, minLength, maxLength, separator = ',' } = list;
  const { typed = [], text: pattern } = item.fields ? { text: '(?!)' } : scalarOf(item);
  const text = pattern === undefined || typed.some(({ type }) => type === 'string') ? '[\\s\\S]*' : pattern;
  const first = item.nullable ? `${text}|null` : text;
  return [
    { type: 'array', items, minItems: merge ? undefined : minLength, maxItems: maxLength },
    // A map of indexes patches the list of a lower layer. The loader passes over any key there that is unset.
    { type: 'object', patternProperties: { '^\\d+$': { $ref: pointer } }, additionalProperties: UNSET },
    // JSON, or items between separators, of which the first is checked.
    { type: 'string', pattern: `^\\s*(?:\\[|(?:${first})\\s*(?:${exactly(separator)}|$))` },
    ...typed.filter(({ type }) => type !== 'string'),
  ];
}

function recordForms(additionalProperties: JsonSchema): JsonSchema[] {
  return [
    { type: 'object', additionalProperties },
    { type: 'string', pattern: '^\\s*\\{|[:=]' },
  ];
}

function keyOf({ keys }: DocField): string {
  return keys.at(-1) as string;
}

function at(place: Place, ...steps: (string | number)[]): Place {
  return { ...place, pointer: [place.pointer, ...steps].join('/') };
}
