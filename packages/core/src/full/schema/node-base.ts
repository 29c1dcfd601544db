import type { ParserProvider } from '../../shared/contracts/provider.js';
import { infoOf } from '../../shared/schema/field-info.js';
import type { Kind } from '../../shared/schema/kinds.js';
import type { Field, Fields, Schema } from '../../shared/schema/types.js';
import { mayBeCredential } from '../text/secret-names.js';
import type { KeyIndex } from './key-index.js';
import type { FlatName, Node, NodeBase } from './nodes.js';
import type { Position, Surroundings } from './position.js';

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
  const { keys, itemLevels, secret, undeclared, when } = position;
  const current = names.filter(({ isDeprecated }) => !isDeprecated).map(({ levels }) => levels);
  return Object.assign(infoOf(field, kind, position, current), {
    names,
    itemLevels,
    when,
    isOptional: Boolean(field.options.optional) || position.isSwitch,
    hidesText: Boolean(secret || (undeclared && mayBeCredential(keys))) || children.some((child) => child.hidesText),
  });
}

/** What the compiling of one schema shares. */
export interface Compiler {
  readonly parsers: readonly ParserProvider[];
  /** The tag that names fields, from `useCustomKeyTag`. */
  readonly keyTag: string | undefined;
  /** The key indexes of the groups so far, by path. */
  readonly keysAt: Map<string, KeyIndex<Node>[]>;
  /** `siblings` are the members of the group that it stands in. */
  compileNode(declared: Schema, name: string, outer: Surroundings, siblings?: Fields): Node;
  /** For a key that an open group has found. It leaves nothing behind in this compiler. */
  compileUndeclared(declared: Schema, name: string, outer: Surroundings): Node;
}
