import { foldKey } from '../../shared/text/names.js';

/** Finds the member of a group that a file's key means. */
export class KeyIndex<Member extends { readonly key: string; readonly name: string }> {
  readonly #byKey = new Map<string, Member>();
  /** `undefined` where two members fold alike. Made when a key is first spelt another way. */
  #byFoldedKey: Map<string, Member | undefined> | undefined;

  readonly keys: readonly string[];

  constructor(readonly members: readonly Member[]) {
    this.keys = members.map((member) => member.key);
    for (const member of members) this.#byKey.set(member.key, member);
  }

  /** The member with exactly this key, else the only one that has it in another spelling. */
  find(key: string): Member | undefined {
    return this.#byKey.get(key) ?? this.#folded().get(foldKey(key));
  }

  /** A typed default has the names of the result, where a file has keys. */
  findInDefault(name: string): Member | undefined {
    return this.members.find((member) => member.name === name) ?? this.find(name);
  }

  #folded(): Map<string, Member | undefined> {
    if (this.#byFoldedKey) return this.#byFoldedKey;
    const members = new Map<string, Member | undefined>();
    for (const member of this.members) {
      const folded = foldKey(member.key);
      members.set(folded, members.has(folded) ? undefined : member);
    }
    this.#byFoldedKey = members;
    return members;
  }
}
