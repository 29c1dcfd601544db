import type { Doc, DocGenerator, DocGroup } from '@cfgstack/core';
import { conditionWriter } from '../conditions.js';
import { DEFAULT_TITLE, type DocOptions } from '../options.js';
import { DEFINITIONS, type JsonSchema } from './definitions.js';
import { flatObjectOf } from './flat.js';
import { pointerStep } from './keys.js';
import { at, type Member, objectOf, type Place } from './parts.js';

/** `section` and `flat` describe the file as they do for the provider that reads it. */
export interface JsonSchemaOptions extends DocOptions {
  /** The settings stand under this key, such as `config` or `services.shop`. The file's other keys are not checked. */
  readonly section?: string;
  /** The file's keys are variable names, such as `DB_HOST`. */
  readonly flat?: boolean;
}

/** An empty file or section is null. */
const MAP_OR_EMPTY = ['object', 'null'];

/** Writes a JSON Schema (draft 7) for the config file. A file is one layer among several, so no key is required. */
export function jsonSchema({ title = DEFAULT_TITLE, section, flat }: JsonSchemaOptions = {}): DocGenerator {
  return {
    generate(doc) {
      const root = nested(doc.groups[0] as DocGroup, doc);
      const settingsAt = (place: Place): JsonSchema => (flat ? flatObjectOf(doc, place) : objectOf(root, place).schema);
      const schema = {
        $schema: 'http://json-schema.org/draft-07/schema#',
        title,
        description: root.description,
        ...under(section ? section.split('.') : [], { pointer: '#', conditionOf: conditionWriter(doc) }, settingsAt),
        definitions: DEFINITIONS,
      };
      return `${withVisibleSpaces(JSON.stringify(schema, null, 2))}\n`;
    },
  };
}

/** Puts each group back inside the one around it. */
function nested(group: DocGroup, { groups }: Doc): Member {
  const isChild = ({ keys }: DocGroup): boolean =>
    keys.length === group.keys.length + 1 && group.keys.every((key, index) => key === keys[index]);
  const fields = [...group.fields, ...groups.filter(isChild).map((child) => nested(child, { groups }))];
  return { ...group, type: 'group', env: [], required: false, fields };
}

function under([key, ...rest]: readonly string[], place: Place, settingsAt: (place: Place) => JsonSchema): JsonSchema {
  if (key === undefined) return { ...settingsAt(place), type: MAP_OR_EMPTY };
  const inner = under(rest, at(place, 'properties', pointerStep(key)), settingsAt);
  return { type: MAP_OR_EMPTY, properties: { [key]: inner } };
}

/** Patterns hold unusual spaces and line ends, which an editor would offer to remove from the file. */
function withVisibleSpaces(json: string): string {
  return json.replace(/[^\S \n]/g, (space) => `\\u${space.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
