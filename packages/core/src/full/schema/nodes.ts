import type { Condition } from '../../shared/contracts/doc.js';
import type { FieldInfo } from '../../shared/contracts/field-info.js';
import type { Rule } from '../../shared/contracts/options.js';
import type { StandardSchema } from '../../shared/contracts/standard-schema.js';
import type { Described, Limits, Parser } from '../../shared/schema/field-info.js';
import type { Schema } from '../../shared/schema/types.js';
import type { KeyIndex } from './key-index.js';

/** A field or group with all that can be known before a provider is read. Plugins see it as a `FieldInfo`. */
export type Node = LeafNode | BranchNode;

/** What has named members. */
export type BranchNode = GroupNode | VariantNode;

/** What has a variable and a parser of its own. */
export type LeafNode = ScalarNode | CollectionNode;

export type CollectionNode = ListNode | RecordNode;

export interface NodeBase extends Described {
  /** It is a secret or holds one, so its text is never shown. */
  readonly hidesText: boolean;
  /** It may go without a value: it is `optional`, or it enables its group. */
  readonly isOptional: boolean;
  /** What must hold for it to apply, outermost first. */
  readonly when: readonly Condition[];
  /** The main one first, and the deprecated ones last. A group has one if it adds a level or is nullable. */
  readonly names: readonly FlatName[];
  /** What `names` follow inside an item, such as `SERVERS` and `<N>`. */
  readonly itemLevels: readonly string[];
}

/** One of a field's variables, less the provider's prefix. Inside an item it starts after the item's own name. */
export interface FlatName {
  readonly levels: readonly string[];
  /** The levels joined by `_`. */
  readonly text: string;
  readonly isDeprecated: boolean;
}

/** A function from the `defaults` of the group at `ownerPath`. */
export interface ComputedDefault {
  readonly ownerPath: string;
  readonly compute: (values: unknown) => unknown;
}

export interface LeafBase extends NodeBase {
  /** The outermost group's is first. */
  readonly computedDefaults: readonly ComputedDefault[];
  /** The parser in force: a ParserProvider's, else the field's own. */
  readonly read: Parser;
}

export interface ScalarNode extends LeafBase {
  readonly shape: 'scalar';
  readonly takesData: boolean;
  /** Why text that has been read may not be meant. A ParserProvider's parser has no such doubts. */
  readonly advise: ((text: string, value: unknown) => string | undefined) | undefined;
  readonly schema: StandardSchema | undefined;
  readonly limits: Limits;
  /** Why its own options may not be what their author meant. */
  readonly misgiving: string | undefined;
}

interface CollectionBase extends LeafBase {
  readonly item: Node;
  /** What has a variable in the item, however groups nest it. That may be the item itself. */
  readonly itemFields: readonly Node[];
}

export interface ListNode extends CollectionBase {
  readonly shape: 'list';
}

/** A `record` or a `map`. */
export interface RecordNode extends CollectionBase {
  readonly shape: 'record';
  /** A group's `prefix` stands before its name. */
  readonly isPrefixed?: boolean;
}

interface BranchBase extends NodeBase {
  readonly fields: readonly FieldInfo[];
  /** A variant has its tag, then the members of every case. */
  readonly members: readonly Node[];
  /** The keys of all that can stand at its path, as the cases of a variant may each have a group there. */
  readonly knownKeys: readonly KeyIndex<Node>[];
  /** For an open group: makes a member for a key that one load has found. */
  memberFor(key: string, declared: Schema): Node;
}

export interface GroupNode extends BranchBase {
  readonly shape: 'group';
  readonly index: KeyIndex<Node>;
}

export interface VariantNode extends BranchBase {
  readonly shape: 'variant';
  readonly tag: string;
  /** Has the tag alone. */
  readonly index: KeyIndex<Node>;
  readonly byCase: ReadonlyMap<string, Case>;
}

export interface Case {
  readonly index: KeyIndex<Node>;
  readonly rules: readonly Rule<never>[];
}

export interface CompiledSchema {
  readonly root: Node;
  /** Every field, those inside items too, in schema order. */
  readonly leaves: readonly LeafNode[];
  /** The fields outside items, by each of their names. */
  readonly owners: ReadonlyMap<string, LeafNode>;
}

export const isBranch = (node: Node): node is BranchNode => node.shape === 'group' || node.shape === 'variant';

export const isCollection = (node: Node): node is CollectionNode => node.shape === 'list' || node.shape === 'record';

/** Whether the items of all layers count, and not only those of the highest. */
export const mergesLayers = (node: Node): boolean => node.shape === 'record' || Boolean(node.options.merge);

/** The fields of a group, however deep, but not those inside items. A field gives itself. */
export function leavesOf(node: Node): LeafNode[] {
  return isBranch(node) ? node.members.flatMap(leavesOf) : [node];
}

/** As `leavesOf`, with the open groups, which stand for the fields that a load will find in them. */
export function pickableIn(node: Node): Node[] {
  if (!isBranch(node)) return [node];
  return (node.options.open ? [node as Node] : []).concat(node.members.flatMap(pickableIn));
}

/** As `leavesOf`, with the groups that have a variable. */
export function namedNodesOf(node: Node): Node[] {
  if (!isBranch(node)) return [node];
  return (node.names.length > 0 ? [node as Node] : []).concat(node.members.flatMap(namedNodesOf));
}

/** The levels of all its names, the deprecated ones too. Inside an item they start with the collection's. */
export function fullNamesOf(leaf: LeafNode): (readonly string[])[] {
  return leaf.names.map(({ levels }) => [...leaf.itemLevels, ...levels]);
}
