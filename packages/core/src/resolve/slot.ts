import type { Node } from '../schema/nodes.js';
import type { Layer } from '../sources/layer.js';
import type { Finding } from './findings.js';

/** What a Standard Schema said. One that threw or did not answer has that as the reason of its only objection. */
export interface Answer {
  readonly value?: unknown;
  readonly objections: readonly { readonly reason: unknown; readonly keys: readonly string[] }[];
}

/**
 * One field, group or item during one load: where it could come from, and what came of it.
 * It is settled on demand and once. One that waits for an async schema stays open, and goes on from there later.
 */
export class Slot<Kind extends Node = Node> {
  state: 'open' | 'busy' | 'settled' = 'open';
  /** It has an error, or a part of it has. */
  hasFailed = false;
  /** The layers that give it a value, the winner first. */
  candidates: readonly Layer[] | undefined;
  /** The layers whose values it read. */
  readonly taken: Layer[] = [];
  /** A group's members or a collection's items, by name, index or key. */
  parts: Map<string, Slot> | undefined;
  /** What was found in its sources. These come before the findings of its parts. */
  findings: Finding[] = [];
  /** What its checks made of the whole value. These come after them. */
  verdicts: Finding[] = [];
  /** What its Standard Schema said, or is yet to say. */
  answer: Answer | 'pending' | undefined;
  /** An optional group that no provider sets. */
  isOff = false;
  /** The value before `transform` and `secret`. */
  input: unknown;
  value: unknown;

  constructor(
    readonly node: Kind,
    /** In priority order. A field's stand at the field; a group's flat layers stand where its members' names start. */
    readonly layers: readonly Layer[],
    readonly parent: Slot | undefined,
    /** The indexes and keys of the items around it, outermost first. */
    readonly trail: readonly string[],
  ) {}

  get winner(): Layer | undefined {
    return this.candidates?.[0];
  }

  /** Itself, then all that is in it, in schema order. */
  *withParts(): Generator<Slot> {
    yield this;
    for (const part of this.parts?.values() ?? []) yield* part.withParts();
  }
}
