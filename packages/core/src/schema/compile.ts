import type { FieldInfo } from '../contracts/field-info.js';
import type { AnyOptions } from '../contracts/options.js';
import type { ParserProvider } from '../contracts/provider.js';
import { barePrefix, joinName, upperSnake } from '../text/names.js';
import { listOf } from '../values/plain.js';
import { checkKeys, checkNames } from './clashes.js';
import { readDeclaration } from './declaration.js';
import { KeyIndex } from './key-index.js';
import type { Kind } from './kinds.js';
import {
  type CollectionNode,
  type CompiledSchema,
  type FlatName,
  type GroupNode,
  isCollection,
  type LeafBase,
  type LeafNode,
  leavesOf,
  type Node,
  type NodeBase,
  type ScalarNode,
} from './nodes.js';
import { refuseSchema } from './schema-error.js';
import type { Field, Schema } from './types.js';

/** What a manager adds to a schema. */
export interface CompileOptions {
  readonly parsers: readonly ParserProvider[];
  /** The tag that names fields, from `useCustomKeyTag`. */
  readonly keyTag?: string;
}

/** Where a declaration stands, and what it inherits. */
interface Position {
  readonly name: string;
  readonly path: string;
  readonly key: string;
  readonly keys: readonly string[];
  /** The levels of its derived variable. */
  readonly stem: readonly string[];
  readonly itemLevels: readonly string[];
  readonly secret: boolean | undefined;
  readonly unprefixed: boolean | undefined;
  readonly isPrefixed: boolean;
}

const OUTSIDE: Position = {
  name: '',
  path: '',
  key: '',
  keys: [],
  stem: [],
  itemLevels: [],
  secret: undefined,
  unprefixed: undefined,
  isPrefixed: false,
};

/** Works out the names and the parser of each field, and refuses a schema with a mistake. */
export function compile(schema: Schema, options: CompileOptions): CompiledSchema {
  const root = compileNode(schema, '', OUTSIDE, options);
  const compiled = { root, leaves: leavesWithItems(root) };
  checkNames(compiled);
  return compiled;
}

function leavesWithItems(node: Node): LeafNode[] {
  return leavesOf(node).flatMap((leaf) => (isCollection(leaf) ? [leaf, ...leavesWithItems(leaf.item)] : leaf));
}

function compileNode(declared: Schema, name: string, outer: Position, options: CompileOptions): Node {
  const path = joinName(outer.path, name, '.');
  // Assigning it would set the result's prototype. As a `key` it is fine.
  if (name === '__proto__') refuseSchema(path, 'is not a field');
  const { field, kind } = readDeclaration(declared, path);
  const position = positionOf(name, path, field.options, outer);
  if (kind.shape === 'group') return compileGroup(field, kind, position, options);
  if (kind.shape === 'scalar') return compileScalar(field, kind, position, options);
  return compileCollection(field, kind, position, options);
}

function positionOf(name: string, path: string, options: AnyOptions, outer: Position): Position {
  const key = options.key ?? name;
  const level = barePrefix(options.prefix ?? upperSnake(key));
  const isItem = name === '<n>' || name === '<key>';
  return {
    name,
    path,
    key,
    keys: outer === OUTSIDE ? [] : [...outer.keys, key],
    stem: isItem || level === '' ? outer.stem : [...outer.stem, level],
    itemLevels: outer.itemLevels,
    secret: options.secret || outer.secret,
    unprefixed: options.unprefixed || outer.unprefixed,
    isPrefixed: Boolean(options.prefix) || outer.isPrefixed,
  };
}

function compileGroup(field: Field, kind: Kind, position: Position, options: CompileOptions): GroupNode {
  const members = Object.entries(field.fields ?? {}).map(([name, member]) =>
    compileNode(member, name, position, options),
  );
  checkKeys(members);
  const base = baseOf(field, kind, position, [], members);
  return Object.assign(base, { shape: 'group' as const, fields: members, members, index: new KeyIndex(members) });
}

function compileScalar(field: Field, kind: Kind, position: Position, options: CompileOptions): ScalarNode {
  const base = baseOf(field, kind, position, flatNamesOf(field.options, position, options), []);
  const own = { shape: 'scalar' as const, takesData: kind.takesData === true, schema: field.schema };
  return withParser(Object.assign(base, own), options);
}

function compileCollection(field: Field, kind: Kind, position: Position, options: CompileOptions): CollectionNode {
  const names = flatNamesOf(field.options, position, options);
  const hole = kind.shape === 'list' ? '<n>' : '<key>';
  const itemLevels = [...position.itemLevels, ...(names[0]?.levels ?? []), hole.toUpperCase()];
  const item = compileNode(field.item as Schema, hole, { ...position, stem: [], itemLevels }, options);
  const base = Object.assign(baseOf(field, kind, position, names, [item]), { item, itemLeaves: leavesOf(item) });
  if (kind.shape === 'list') return withParser(Object.assign(base, { shape: 'list' as const }), options);
  return withParser(Object.assign(base, { shape: 'record' as const, isPrefixed: position.isPrefixed }), options);
}

function flatNamesOf(options: AnyOptions, { stem }: Position, { keyTag }: CompileOptions): FlatName[] {
  const nameOf = (levels: readonly string[], isDeprecated: boolean): FlatName => ({
    levels,
    text: levels.join('_'),
    isDeprecated,
  });
  const exactly = (given: unknown, isDeprecated: boolean): FlatName[] =>
    listOf(given as string).map((name) => nameOf(name === '' ? [] : [name], isDeprecated));

  const exact = (keyTag === undefined ? undefined : options.tags?.[keyTag]) ?? options.env;
  const current = exact === undefined || exact === null ? [nameOf(stem, false)] : exactly(exact, false);
  return current.concat(exactly(options.deprecatedEnv, true));
}

function baseOf(
  field: Field,
  kind: Kind,
  position: Position,
  names: readonly FlatName[],
  children: readonly Node[],
): NodeBase & Omit<LeafBase, 'read'> {
  const { type, options, values } = field;
  const { name, path, key, keys, itemLevels, secret, unprefixed } = position;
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
    env: levels.map((each) => each.join('_')),
    secret,
    unprefixed,
    options,
    values,
    tags: options.tags ?? {},
    trims: options.trim ?? !kind.keepsSpaces,
    isInItem: itemLevels.length > 0,
    hidesText: Boolean(secret) || children.some((child) => child.hidesText),
    parse: parse && ((text) => parse(text, options, values ?? [])),
  };
}

function withParser<Info extends FieldInfo>(info: Info, { parsers }: CompileOptions): Info & Pick<LeafBase, 'read'> {
  let read: FieldInfo['parse'];
  for (const parser of parsers) read ??= parser.get(info);
  read ??= info.parse ?? refuseSchema(info.path, `has no parse or ParserProvider for ${info.type}`);
  return Object.assign(info, { read });
}
