import type { Doc, DocGenerator, DocGroup } from '@cfgstack/core';
import { conditionWriter } from '../conditions.js';
import { DEFAULT_TITLE, type DocOptions } from '../options.js';
import { DEFINITIONS } from './definitions.js';
import { type Member, objectOf } from './parts.js';

/** Writes a JSON Schema (draft 7) for the config file. A file is one layer among several, so no key is required. */
export function jsonSchema({ title = DEFAULT_TITLE }: DocOptions = {}): DocGenerator {
  return {
    generate(doc) {
      const { description, fields = [] } = nested(doc.groups[0] as DocGroup, doc);
      const schema = {
        $schema: 'http://json-schema.org/draft-07/schema#',
        title,
        description,
        ...objectOf(fields, { pointer: '#', conditionOf: conditionWriter(doc) }).schema,
        definitions: DEFINITIONS,
      };
      return `${JSON.stringify(schema, null, 2)}\n`;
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
