import type { FlatSource } from '../../shared/contracts/source.js';
import { annotate, bareValue } from '../../shared/values/annotate.js';
import { addTo } from '../../shared/values/plain.js';
import type { CompiledSchema, LeafNode } from '../schema/nodes.js';
import type { NameStyle } from './name-style.js';

/** Indexing a name costs the square of its length. A longer one is damage, and names no item. */
const LONGEST_NAME = 4096;

/** A flat source during one load. Its names are listed and indexed once, and only if something needs them. */
export class FlatNames {
  #all: readonly string[] | undefined;
  #byId: Map<string, string[]> | undefined;
  #byHead: Map<string, string[]> | undefined;
  #ownersById: Map<string, LeafNode> | undefined;

  constructor(
    private readonly source: FlatSource,
    readonly style: NameStyle,
    private readonly schema: CompiledSchema,
    private readonly onFailure: (thrown: unknown) => void,
  ) {}

  /** The value that the source has under this name, in any spelling that its style allows. */
  get(name: string): unknown {
    if (!this.style.isNested) return this.#ask(name);
    const [first = name, ...others] = this.#spellingsOf(name);
    const found = this.#ask(first);
    const rival = others.find((other) => bareValue(this.#ask(other)) !== bareValue(found));
    if (rival === undefined) return found;
    return annotate('?', {
      secret: true,
      problem: { code: 'ambiguous', message: `is set by both ${first} and ${rival}; remove one` },
    });
  }

  /** The name as the source spells it. */
  written(name: string): string {
    return this.style.isExact() ? name : (this.#spellingsOf(name)[0] ?? name);
  }

  all(): readonly string[] {
    try {
      this.#all ??= [...(this.source.keys?.() ?? [])];
    } catch (thrown) {
      this.#all = [];
      this.onFailure(thrown);
    }
    return this.#all;
  }

  /** The names that continue this one, less those of declared fields. */
  below(head: string): string[] {
    this.#byHead ??= this.#index((name) => (name.length > LONGEST_NAME ? [] : this.headsOf(name).slice(0, -1)));
    return (this.#byHead.get(this.style.idOf(head)) ?? []).filter((name) => !this.ownerOf(name));
  }

  /** `A`, `A_B` and `A_B_C` for `A_B_C`. */
  headsOf(name: string): string[] {
    const { joint } = this.style;
    const heads: string[] = [];
    for (let end = name.indexOf(joint); end >= 0; end = name.indexOf(joint, end + joint.length)) {
      heads.push(name.slice(0, end));
    }
    return [...heads, name];
  }

  /** The field outside any item that has this name, with or without the prefix. */
  ownerOf(name: string): LeafNode | undefined {
    const { idOf, joint, afterPrefix, isExact } = this.style;
    const own = afterPrefix(name) ?? name;
    if (isExact()) return this.schema.owners.get(own);
    this.#ownersById ??= new Map(
      this.schema.leaves
        .filter((leaf) => !leaf.isInItem)
        .flatMap((leaf) => leaf.names.map(({ levels }) => [idOf(levels.join(joint)), leaf] as const)),
    );
    return this.#ownersById.get(idOf(own));
  }

  #ask(name: string): unknown {
    try {
      return this.source.get(name);
    } catch (thrown) {
      this.onFailure(thrown);
      return undefined;
    }
  }

  /** Those that are not empty. */
  #spellingsOf(name: string): string[] {
    this.#byId ??= this.#index((each) => [each]);
    const spellings = this.#byId.get(this.style.idOf(name)) ?? [];
    return spellings.length > 1 ? spellings.filter((each) => this.#ask(each) !== '') : spellings;
  }

  #index(headingsOf: (name: string) => string[]): Map<string, string[]> {
    const index = new Map<string, string[]>();
    for (const name of this.all()) {
      for (const heading of headingsOf(name)) addTo(index, this.style.idOf(heading), name);
    }
    return index;
  }
}
