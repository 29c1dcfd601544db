import type { Node } from '../../schema/nodes.js';
import type { Layer } from '../../sources/layer.js';
import type { Finding } from './findings.js';

/** What a Standard Schema said. One that threw or did not answer has that as the reason of its only objection. */
export interface Answer {
  readonly value?: unknown;
  readonly objections: readonly { readonly reason: unknown; readonly keys: readonly string[] }[];
}

/** `unset` is an optional group that no provider sets, and `undecided` one whose tag or switch failed. */
export type Presence = 'on' | 'unset' | 'switched-off' | 'null' | 'undecided';

/**
 * One field, group or item during one load: where it could come from, and what came of it.
 * It is resolved on demand and once. One that waits for an async schema stays open, and goes on from there later.
 */
export class Slot<Kind extends Node = Node> {
  state: 'open' | 'busy' | 'resolved' = 'open';
  /** It has an error, or a part of it has. */
  hasFailed = false;
  /** The layers that give it a value, the winner first. */
  candidates: Layer[] | undefined;
  /** The layers whose values it read. */
  taken: Layer[] = [];
  /** A group's members or a collection's items. */
  parts: readonly Slot[] | undefined;
  /** What was found in its sources. These come before the findings of its parts. */
  sourceFindings: Finding[] = [];
  /** What its checks made of the whole value. These come after them. */
  checkFindings: Finding[] = [];
  /** What its Standard Schema said, or is yet to say. */
  answer: Answer | 'pending' | undefined;
  /** Whether a group applies, once that is known. */
  presence: Presence | undefined;
  /** The layer that makes it `null`, unless a higher one sets a part of it. */
  nullLayer: Layer | undefined;
  /** The slots whose values its computed default read. */
  reads: readonly Slot[] | undefined;
  /** The value before `transform` and `secret`. */
  input: unknown;
  value: unknown;

  constructor(
    readonly node: Kind,
    /** In priority order. A field's stand at the field; a group's flat layers stand where its members' names start. */
    public layers: readonly Layer[],
    readonly parent: Slot | undefined,
    /** The indexes and keys of the items around it as they may be shown, outermost first. */
    readonly trail: readonly string[],
    /** Its name, index or key in its parent's value. */
    readonly key: string = node.name,
  ) {}

  get winner(): Layer | undefined {
    return this.candidates?.[0];
  }

  part(key: string): Slot | undefined {
    return this.parts?.find((part) => part.key === key);
  }

  /** The deepest slot to which these names, indexes and keys lead, and those that are left over. */
  descend(keys: readonly string[]): { slot: Slot; rest: readonly string[] } {
    // A path that was split at its dots may have had some in a record's key.
    for (let count = 1; count <= keys.length; count++) {
      const part = this.part(keys.slice(0, count).join('.'));
      if (part) return part.descend(keys.slice(count));
    }
    return { slot: this, rest: keys };
  }

  /** Itself, then all that is in it, in schema order. */
  *withParts(): Generator<Slot> {
    yield this;
    for (const part of this.parts ?? []) yield* part.withParts();
  }
}
