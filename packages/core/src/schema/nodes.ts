import type { FieldInfo } from '../contracts/field-info.js';
import type { StandardSchema } from '../contracts/standard-schema.js';
import type { KeyIndex } from './key-index.js';

/** A field or group with all that can be known before a provider is read. Plugins see it as a `FieldInfo`. */
export type Node = LeafNode | GroupNode;

/** What has a variable and a parser of its own. */
export type LeafNode = ScalarNode | CollectionNode;

export type CollectionNode = ListNode | RecordNode;

export interface NodeBase extends FieldInfo {
  /** The factory that made it. `type` differs for a custom field. */
  readonly kind: string;
  /** Its property in the result. */
  readonly name: string;
  /** Its key in a file. */
  readonly key: string;
  readonly levels: readonly (readonly string[])[];
  readonly trims: boolean;
  /** It is an item of a collection, or stands in one. */
  readonly isInItem: boolean;
  /** It is a secret or holds one, so its text is never shown. */
  readonly hidesText: boolean;
}

/** One of a field's variables, less the provider's prefix. Inside an item it starts after the item's own name. */
export interface FlatName {
  readonly levels: readonly string[];
  /** The levels joined by `_`. */
  readonly text: string;
  readonly isDeprecated: boolean;
}

export interface LeafBase extends NodeBase {
  /** The main one first, and the deprecated ones last. */
  readonly names: readonly FlatName[];
  /** What `names` follow inside an item, such as `SERVERS` and `<N>`. */
  readonly itemLevels: readonly string[];
  /** The parser in force: a ParserProvider's, else the field's own. */
  readonly read: (text: string) => unknown;
}

export interface ScalarNode extends LeafBase {
  readonly shape: 'scalar';
  readonly takesData: boolean;
  readonly schema: StandardSchema | undefined;
}

interface CollectionBase extends LeafBase {
  readonly item: Node;
  /** The item's fields, however groups nest them, or the item itself. */
  readonly itemLeaves: readonly LeafNode[];
}

export interface ListNode extends CollectionBase {
  readonly shape: 'list';
}

/** A `record` or a `map`. */
export interface RecordNode extends CollectionBase {
  readonly shape: 'record';
  /** A group's `prefix` stands before its name. */
  readonly isPrefixed: boolean;
}

export interface GroupNode extends NodeBase {
  readonly shape: 'group';
  readonly fields: readonly FieldInfo[];
  readonly members: readonly Node[];
  readonly index: KeyIndex<Node>;
}

export interface CompiledSchema {
  readonly root: Node;
  /** Every field, those inside items too, in schema order. */
  readonly leaves: readonly LeafNode[];
}

export const isCollection = (node: Node): node is CollectionNode => node.shape === 'list' || node.shape === 'record';

/** Whether the items of all layers count, and not only those of the highest. */
export const mergesLayers = (node: Node): boolean => node.shape === 'record' || Boolean(node.options.merge);

/** The fields of a group, however deep, but not those inside items. A field gives itself. */
export function leavesOf(node: Node): LeafNode[] {
  return node.shape === 'group' ? node.members.flatMap(leavesOf) : [node];
}
