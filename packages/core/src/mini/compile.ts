import type { BuilderSettings } from '../shared/manager/builder.js';
import { checkKeys, checkNames } from '../shared/schema/clashes.js';
import { readDeclaration } from '../shared/schema/declaration.js';
import { type Described, infoOf, type Limits, limitsOf, type Parser, parserOf } from '../shared/schema/field-info.js';
import { type Inherited, LIST_HOLE, namingOf, pathIn, TOP, variableLevelsOf } from '../shared/schema/naming.js';
import { refuseSchema } from '../shared/schema/schema-error.js';
import type { Schema } from '../shared/schema/types.js';
import { NEEDS_FULL, supportedKind } from './supported.js';

export type Node = Group | Leaf;

export interface Group extends Described {
  readonly fields: readonly Node[];
  /** The levels that the variables of its members start with. */
  readonly stem: readonly string[];
}

/** A single value, or a list of them. */
export interface Leaf extends Described {
  readonly fields?: undefined;
  readonly item?: Leaf;
  readonly read: Parser;
  readonly limits: Limits;
}

/** All that can be known of a schema before a provider is read. */
export interface Plan {
  readonly root: Node;
  /** Every field and item, in schema order. */
  readonly leaves: readonly Leaf[];
}

/** Works out the names and the parser of each field, and refuses a schema with a mistake. */
export function compile(schema: Schema, { parsers, keyTag }: BuilderSettings): Plan {
  const leaves: Leaf[] = [];

  function compileNode(declared: Schema, name: string, outer: Inherited): Node {
    const path = pathIn(outer, name);
    const field = readDeclaration(declared, path);
    const kind = supportedKind(field, path);
    const naming = namingOf(name, path, field.options, outer);

    if (field.fields) {
      const fields = Object.entries(field.fields).map(([member, inner]) => compileNode(inner, member, naming));
      checkKeys(fields);
      return Object.assign(infoOf(field, kind, naming, []), { fields, stem: naming.stem });
    }
    const variables = variableLevelsOf(field.options, naming, keyTag);
    const info = infoOf(field, kind, naming, variables);
    if (field.item) {
      const itemLevels = [...(variables[0] ?? []), LIST_HOLE.toUpperCase()];
      const item = compileNode(field.item, LIST_HOLE, { ...naming, stem: [], itemLevels });
      if (item.fields || item.item || item.env.join() !== itemLevels.join('_')) {
        refuseSchema(path, `has items with parts or names, which ${NEEDS_FULL}`);
      }
      Object.assign(info, { item });
    }
    const read = parserOf(info, parsers);
    const leaf = Object.assign(info, { read, limits: limitsOf(info, read) }) as Leaf;
    leaves.push(leaf);
    return leaf;
  }

  const root = compileNode(schema, '', TOP);
  checkNames(leaves, ({ levels }) => levels);
  return { root, leaves };
}
