import type { ParserProvider } from '../contracts/provider.js';
import type { KeyIndex } from './key-index.js';
import type { Kind } from './kinds.js';
import type { FlatName, Node, NodeBase } from './nodes.js';
import type { Position, Surroundings } from './position.js';
import type { Field, Schema } from './types.js';

/** A declaration at its place in the schema. */
export interface Placed {
  readonly field: Field;
  readonly kind: Kind;
  readonly position: Position;
}

export function flatName(levels: readonly string[], isDeprecated = false): FlatName {
  return { levels, text: levels.join('_'), isDeprecated };
}

/** What nodes of every type have. */
export function baseOf(
  { field, kind, position }: Placed,
  names: readonly FlatName[],
  children: readonly Node[],
): NodeBase {
  const { type, options, values } = field;
  const { name, path, key, keys, itemLevels, secret, unprefixed, when } = position;
  const levels = names.filter((each) => !each.isDeprecated).map((each) => itemLevels.concat(each.levels));
  const parse: Kind['parse'] = options.parse ?? kind.parse;
  return {
    kind: field['~field'],
    type,
    name,
    path,
    key,
    keys,
    names,
    itemLevels,
    levels,
    env: field.fields ? [] : levels.map((each) => each.join('_')),
    secret,
    public: position.public,
    unprefixed,
    when,
    options,
    values,
    tags: options.tags ?? {},
    trims: options.trim ?? !kind.keepsSpaces,
    isInItem: itemLevels.length > 0,
    isOptional: Boolean(options.optional) || position.isSwitch,
    hidesText: Boolean(secret) || children.some((child) => child.hidesText),
    parse: parse && ((text) => parse(text, options, field)),
  };
}

/** What the compiling of one schema shares. */
export interface Compiler {
  readonly parsers: readonly ParserProvider[];
  /** The tag that names fields, from `useCustomKeyTag`. */
  readonly keyTag: string | undefined;
  /** The key indexes of the groups so far, by path. */
  readonly keysAt: Map<string, KeyIndex<Node>[]>;
  compileNode(declared: Schema, name: string, outer: Surroundings): Node;
}
