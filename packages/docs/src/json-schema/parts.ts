import { type DocField, declarationsOf } from '@cfgstack/core';
import type { ConditionWriter } from '../conditions.js';
import { type JsonSchema, REFERENCE, UNSET } from './definitions.js';
import { descriptionOf } from './description.js';
import { insertable } from './insertable.js';
import { ANY_TEXT } from './key-pattern.js';
import { EXTENSION_KEYS, INDEX, pointerStep, spellingsOf } from './keys.js';
import { expectedOf, explained, inAnyForm } from './messages.js';
import { dottedKeys, entriesFor, type Route, through, yieldingTo } from './routes.js';
import { jsonTextFormsOf, singleFormsOf, takesAnything } from './scalars.js';

/** A field, or a group with all that is in it. */
export type Member = DocField & {
  readonly title?: string;
  /** It stands under its variable's name, in a flat file. */
  readonly isVariable?: boolean;
};

/** Where a schema will stand, so that other parts can refer to it. */
export interface Place {
  readonly pointer: string;
  readonly conditionOf: ConditionWriter;
}

/** The schema of one value, and the routes to the values inside it. */
interface Part {
  readonly schema: JsonSchema;
  readonly routes: readonly Route[];
}

/** A group's members as an object. */
export function objectOf({ fields = [], open, keys: above }: Member, place: Place): Part {
  const declarations = fields.flatMap(declarationsOf);
  const keys = [...new Set(declarations.map(keyOf))];
  const members = keys.map((key) => {
    const namesakes = declarations.filter((declared) => keyOf(declared) === key);
    const inner = at(place, 'properties', pointerStep(key));
    return { key, pattern: spellingsOf(key, keys), pointer: inner.pointer, ...anyOf(namesakes, inner) };
  });
  const deeper = yieldingTo(
    members,
    members.flatMap(({ pattern, routes }) => through(pattern, routes)),
  );
  const properties = {
    ...(above.length === 0 && { $schema: { type: 'string' } }),
    ...Object.fromEntries(members.map(({ key, schema }) => [key, schema])),
  };
  const taken = Object.keys(properties);
  const patterns = [
    ...entriesFor(members, taken),
    ...dottedKeys(deeper, taken),
    ...entriesFor([{ pattern: EXTENSION_KEYS }], taken),
  ];
  return {
    schema: {
      type: 'object',
      properties,
      patternProperties: Object.fromEntries(patterns),
      additionalProperties: open === true,
    },
    routes: [...members, ...deeper, ...(open ? [{ pattern: ANY_TEXT }] : [])],
  };
}

/** Another layer may choose a variant's case, so a value is right if any case that has its key takes it. */
export function anyOf(declarations: readonly Member[], place: Place): Part {
  if (declarations.length === 1) return partOf(declarations[0] as Member, place);
  const parts = declarations.map((declared, index) => partOf(declared, at(place, 'anyOf', index)));
  const description = parts.map(({ schema }) => schema.description).join('\n\n');
  return {
    schema: { description, anyOf: parts.map(({ schema }) => schema) },
    routes: parts.flatMap(({ routes }) => routes),
  };
}

function partOf(field: Member, place: Place): Part {
  const description = descriptionOf(field, place.conditionOf);
  if (field.fields) {
    // Strict validators refuse a list of types that has both object and string in it.
    const { schema, routes } = objectOf(field, at(place, 'anyOf', 0));
    return { schema: { title: field.title, description, anyOf: [schema, UNSET] }, routes };
  }
  const { schema, routes } = rulesOf(field, place);
  const example = insertable(field, field.example);
  const annotations = {
    description,
    // An editor would insert it, in the computed one's place.
    default: field.computed ? undefined : insertable(field, field.default),
    examples: example === undefined ? undefined : [example],
  };
  return { schema: { ...annotations, ...schema }, routes };
}

/** Of several forms that fit equally badly, an editor reports the first. So the one with our message is first. */
function rulesOf(field: Member, place: Place): Part {
  if (takesAnything(field)) return { schema: {}, routes: [] };
  const forms = [...singleFormsOf(field), ...(field.isVariable ? jsonTextFormsOf(field) : [])];
  const single = explained([...forms, UNSET, REFERENCE], expectedOf(field));
  const { item, type } = field;
  if (!item) {
    // Editors do not look inside an `if` for the values to offer.
    const offered = forms.filter((form) => form.enum || (type === 'boolean' && form.type === type));
    return { schema: offered.length > 0 ? inAnyForm([single, ...offered]) : single, routes: [] };
  }

  const inner = at(place, 'anyOf', 1, type === 'list' ? 'items' : 'additionalProperties');
  const { schema, routes } = partOf(item, inner);
  if (type === 'list') {
    return {
      schema: inAnyForm([single, ...listForms(field, schema, inner.pointer)]),
      routes: [{ pattern: INDEX, pointer: inner.pointer }, ...through(INDEX, routes)],
    };
  }
  return {
    schema: inAnyForm([single, { type: 'object', additionalProperties: schema }]),
    // A record's key may hold dots, so no pattern can tell where it ends and the item's own keys start.
    routes: [{ pattern: ANY_TEXT, pointer: routes.length === 0 ? inner.pointer : undefined }],
  };
}

function listForms({ merge, minLength, maxLength }: DocField, items: JsonSchema, pointer: string): JsonSchema[] {
  return [
    { type: 'array', items, minItems: merge ? undefined : minLength, maxItems: maxLength },
    // A map of indexes patches the list of a lower layer. The loader passes over any key there that is unset.
    {
      type: 'object',
      patternProperties: { '^\\d+$': { $ref: pointer } },
      additionalProperties: explained([UNSET], 'an item of a list, or under an index such as 0'),
    },
  ];
}

function keyOf({ keys }: DocField): string {
  return keys.at(-1) as string;
}

export function at(place: Place, ...steps: (string | number)[]): Place {
  return { ...place, pointer: [place.pointer, ...steps].join('/') };
}
