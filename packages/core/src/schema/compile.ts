import { SchemaError } from '../issues/errors.js';
import { isPlain, listOf } from '../provider/data.js';
import type { FieldInfo, ParserProvider } from '../provider/types.js';
import { group } from './field.js';
import { KINDS, takesOption } from './kinds.js';
import { bare, fold, joinName, upperSnake } from './names.js';
import type { StandardSchema } from './standard-schema.js';
import type { Field, Fields, Schema } from './types.js';

/** A field or group with all that can be known before a provider is read. */
export interface Node extends FieldInfo {
  kind: string;
  /** The property name in the result, and the key in files. */
  name: string;
  key: string;
  /** Flat names, the deprecated ones last. Inside an item they start after the item's own name. */
  names: string[];
  /** What the flat names of a group's fields start with. */
  stem: string;
  /** A group's `prefix` stands before it. */
  prefixed?: unknown;
  /** The flat name of the item that it is or stands in, such as `SERVERS_<N>`. Empty outside items. */
  itemName: string;
  /** Every field in the same item, or outside all items, however groups nest them. */
  leaves: Node[];
  /** Who has each flat name and each stated flag in the whole schema. */
  owners: Map<string, Node>;
  /** It is a secret or holds one, so that its text is never shown. */
  hides?: boolean;
  trims?: boolean;
  /** The items of all layers count, as in a record, and not only those of the highest. */
  merges?: unknown;
  /** The parser in force: a ParserProvider's, else the field's own. */
  reader: (text: string) => unknown;
  schema?: StandardSchema;
  item?: Node;
  fields?: Node[];
  /** A group's fields by exact key, and after a zero byte by folded key where that tells them apart. */
  byKey: Map<string, Node | false>;
}

export const refuseSchema = (path: string, message: string): never => {
  throw new SchemaError(`${path || 'schema'} ${message}`);
};

const claim = (node: Node, owners: Map<string, Node | false>, name: string, sort: string): unknown =>
  owners.has(name)
    ? refuseSchema(node.path, `and ${(owners.get(name) as Node).path} have the same ${sort} ${name}`)
    : owners.set(name, node);

export const compile = (
  declared: Schema,
  parsers: readonly ParserProvider[],
  tag?: string,
  name = '',
  parent = { path: '', stem: '', itemName: '', leaves: [], owners: new Map() } as unknown as Node,
): Node => {
  const path = joinName(parent.path, name, '.');
  // Assigning `__proto__` would set the result's prototype. As a `key` it is fine.
  if (!isPlain(declared) || name === '__proto__') refuseSchema(path, 'is not a field');
  const field = (declared['~field'] ? declared : group(declared as Fields)) as Field;
  const { '~field': kind, type, options, values, schema, fields, item } = field;
  for (const option in options) {
    if (!takesOption(kind, option)) refuseSchema(path, `has ${option}, not an option of ${type}`);
  }

  const isItem = parent.keys && parent.kind !== 'group';
  const key = options.key ?? name;
  const stem = isItem ? '' : joinName(parent.stem, bare(options.prefix ?? upperSnake(key)));
  const names = fields ? [] : listOf(options.tags?.[tag as string] ?? options.env ?? stem);
  const itemName = isItem ? joinName(parent.env[0] as string, name.toUpperCase()) : parent.itemName;
  const parse = options.parse ?? KINDS[kind]?.[0];
  const node = {
    type,
    options,
    values,
    schema,
    kind,
    name,
    key,
    keys: parent.keys ? [...parent.keys, key] : [],
    path,
    stem,
    itemName,
    tags: options.tags ?? {},
    env: names.map((own) => joinName(itemName, own)),
    names: names.concat(options.deprecatedEnv ?? []),
    secret: options.secret || parent.secret,
    unprefixed: options.unprefixed || parent.unprefixed,
    prefixed: options.prefix || parent.prefixed,
    leaves: isItem ? [] : parent.leaves,
    owners: parent.owners,
    byKey: fields && new Map(),
    merges: item && (options.merge || kind !== 'list'),
    trims: options.trim ?? !/string|json|schema|custom/.test(kind),
    parse: parse && ((text: string) => parse(text, options, values as string[])),
  } as unknown as Node;

  if (parent.byKey) {
    const folded = `\0${fold(key)}`;
    claim(node, parent.byKey.set(folded, !parent.byKey.has(folded) && node), key, 'key');
  }
  for (const own of node.names) claim(node, node.owners, joinName(itemName, own), 'name');
  for (const flag of listOf(options.flag ?? [])) claim(node, node.owners, `--${flag}`, 'flag');
  node.item = item && compile(item, parsers, tag, kind === 'list' ? '<n>' : '<key>', node);
  node.fields = fields && Object.entries(fields).map(([name, member]) => compile(member, parsers, tag, name, node));
  if (!fields) {
    node.leaves.push(node);
    for (const parser of parsers) node.reader ??= parser.get(node) as Node['reader'];
    node.reader ??= node.parse ?? refuseSchema(path, `has no parse or ParserProvider for ${type}`);
  }
  node.hides ||= node.secret;
  parent.hides ||= node.hides;
  return node;
};
