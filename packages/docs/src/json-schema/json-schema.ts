import type { Doc, DocField, DocGenerator, DocGroup } from '@cfgstack/core';
import { DEFAULT_TITLE, type DocOptions } from '../options.js';
import { insertable } from './insertable.js';
import { extensionKeys, otherSpellings, pointerStep } from './keys.js';
import { exactly } from './patterns.js';
import { type JsonSchema, scalarOf, takesAnything } from './scalars.js';

const DEFINITIONS = {
  unset: { anyOf: [{ type: 'null' }, { type: 'string', pattern: '^\\s*$' }] },
  reference: { type: 'string', pattern: '\\$\\{[A-Za-z_][\\s\\S]*\\}' },
};

const UNSET = { $ref: '#/definitions/unset' };
const REFERENCE = { $ref: '#/definitions/reference' };

type Member = DocField & { readonly title?: string };

/** Puts each group back inside the one around it. */
function nested(group: DocGroup, { groups }: Doc): Member {
  const isChild = ({ keys }: DocGroup): boolean =>
    keys.length === group.keys.length + 1 && group.keys.every((key, index) => key === keys[index]);
  const fields = [...group.fields, ...groups.filter(isChild).map((child) => nested(child, { groups }))];
  return { ...group, type: 'group', env: [], required: false, fields };
}

function groupOf(members: readonly Member[], pointer: string): JsonSchema {
  const keys = members.map((member) => member.keys.at(-1) as string);
  const pointerTo = (key: string): string => `${pointer}/properties/${pointerStep(key)}`;
  const properties = keys.map((key, index) => [key, schemaOf(members[index] as Member, pointerTo(key))]);
  const spellings = keys.flatMap((key) => {
    const pattern = otherSpellings(key, keys);
    return pattern ? [[pattern, { $ref: pointerTo(key) }]] : [];
  });
  return {
    type: ['object', 'null'],
    properties: Object.fromEntries(pointer === '#' ? [['$schema', { type: 'string' }], ...properties] : properties),
    patternProperties: Object.fromEntries([...spellings, [extensionKeys(keys), true]]),
    additionalProperties: false,
  };
}

function listForms(
  { merge, minLength, maxLength, separator = ',' }: DocField,
  item: DocField,
  pointer: string,
): JsonSchema[] {
  const items = `${pointer}/anyOf/0/items`;
  const { typed = [], text = '[\\s\\S]*' } = item.fields ? { text: '(?!)' } : scalarOf(item);
  return [
    { type: 'array', items: schemaOf(item, items), minItems: merge ? undefined : minLength, maxItems: maxLength },
    // A map of indexes patches the list of a lower layer. The loader passes over any key there that is unset.
    { type: 'object', patternProperties: { '^\\d+$': { $ref: items } }, additionalProperties: UNSET },
    // JSON, or items between separators, of which the first is checked.
    { type: 'string', pattern: `^\\s*(?:\\[|(?:${text})\\s*(?:${exactly(separator)}|$))` },
    ...typed.filter(({ type }) => type !== 'string'),
  ];
}

function formsOf(field: DocField, pointer: string): JsonSchema[] {
  const { type, item } = field;
  if (item && type === 'list') return listForms(field, item, pointer);
  if (item) {
    const additionalProperties = schemaOf(item, `${pointer}/anyOf/0/additionalProperties`);
    return [
      { type: 'object', additionalProperties },
      { type: 'string', pattern: '^\\s*\\{|[:=]' },
    ];
  }
  const { typed, text } = scalarOf(field);
  return text === undefined ? [...typed] : [...typed, { type: 'string', pattern: `^\\s*(?:${text})\\s*$` }];
}

/** `pointer` is where the result will stand, so that other parts can refer to it. */
function schemaOf(field: Member, pointer: string): JsonSchema {
  const { title, description, fields } = field;
  if (fields) return { title, description, ...groupOf(fields, pointer) };
  const example = insertable(field, field.example);
  return {
    description,
    default: insertable(field, field.default),
    examples: example === undefined ? undefined : [example],
    anyOf: takesAnything(field) ? undefined : [...formsOf(field, pointer), UNSET, REFERENCE],
  };
}

/** Writes a JSON Schema (draft 7) for the config file. A file is one layer among several, so no key is required. */
export function jsonSchema({ title = DEFAULT_TITLE }: DocOptions = {}): DocGenerator {
  return {
    generate(doc) {
      const root = { ...nested(doc.groups[0] as DocGroup, doc), title };
      const schema = {
        $schema: 'http://json-schema.org/draft-07/schema#',
        ...schemaOf(root, '#'),
        definitions: DEFINITIONS,
      };
      return `${JSON.stringify(schema, null, 2)}\n`;
    },
  };
}
