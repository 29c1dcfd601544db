import { escapeRegExp, foldKey, splitWords } from '../../shared/text/names.js';
import { addTo } from '../../shared/values/plain.js';
import { REDACTED } from '../../shared/values/secret.js';
import type { Slot } from '../resolve/state/slot.js';
import { type FlatName, isBranch, type LeafNode } from '../schema/nodes.js';
import { isDefault, textOf } from '../sources/layer.js';
import { isCredentialName } from '../text/passwords.js';

/** Secrets are looked up by this many first characters, so that a search stays linear. Shorter ones are not sought. */
const HEAD = 6;
/** A secret such as `postgres` also stands innocently in other values, where a gap would give it away. */
const GUESSABLE = /^(?:[a-z]{1,11}|\d{1,7})$/i;

/** Whether a secret is long and odd enough to be looked for in other text. A short word or number is not. */
export const isDistinctive = (secret: string): boolean => secret.length >= HEAD && !GUESSABLE.test(secret);

/** What one load knows of its secrets, so that they can be found in text that is not itself secret. */
export class KnownSecrets {
  readonly #byHead = new Map<string, string[]>();
  /** The folded keys that are taken for a secret field's wherever they stand. */
  readonly #keys = new Set<string>();
  /** A secret field's variable or key, with the `=` or `:` after it. */
  readonly #assignments: readonly RegExp[];

  constructor(root: Slot, leaves: readonly LeafNode[]) {
    const slots = [...root.withParts()].filter(({ node }) => !isBranch(node));
    for (const { node, candidates = [] } of slots) {
      for (const layer of candidates) if (node.secret && !isDefault(layer)) this.#addText(textOf(layer));
    }

    const provided = new Set(slots.filter(({ winner }) => winner && !isDefault(winner)).map(({ node }) => node));
    const secretFields = leaves.filter(({ secret }) => secret);
    // A key such as `url` is common in other data, and counts only if its field may have lost its value to that.
    const keys = secretFields.filter((leaf) => isCredentialName(leaf.key) || !provided.has(leaf)).map(({ key }) => key);
    for (const key of keys) this.#keys.add(foldKey(key));
    const variables = secretFields.flatMap(({ names }) =>
      names.filter(({ text }) => text !== '').map(variableAssignment),
    );
    this.#assignments = [anyOf(variables, ''), anyOf(keys.map(keyAssignment), 'i')].flat();
  }

  isSecretKey(key: string): boolean {
    return this.#keys.has(foldKey(key));
  }

  /** What follows a secret field's name in text that has swallowed its line. */
  swallowedIn(text: string): string | undefined {
    let start = text.length;
    for (const pattern of this.#assignments) {
      const match = pattern.exec(text);
      if (match) start = Math.min(start, match.index + match[0].length);
    }
    return text.slice(start) || undefined;
  }

  /** The text less a swallowed line, and less each secret that stands in it. */
  hideIn(text: string): string {
    const swallowed = this.swallowedIn(text);
    return swallowed ? this.hideValuesIn(text.slice(0, -swallowed.length)) + REDACTED : this.hideValuesIn(text);
  }

  hideValuesIn(text: string): string {
    if (this.#byHead.size === 0) return text;
    let shown = '';
    for (let at = 0; at < text.length; ) {
      const secret = this.#byHead.get(text.slice(at, at + HEAD))?.find((each) => text.startsWith(each, at));
      shown += secret ? REDACTED : text[at];
      at += secret?.length ?? 1;
    }
    return shown;
  }

  #addText(written: string | undefined): void {
    const text = written?.trim() ?? '';
    if (isDistinctive(text)) addTo(this.#byHead, text.slice(0, HEAD), text);
  }
}

/** `DB_PASSWORD=`, which may be glued to the value before it. */
const variableAssignment = ({ levels }: FlatName): string => `${levels.map(escapeRegExp).join('_+')} ?=`;

/** `pin = `, `pin: ` or `"pin":`. Only a name such as `password` counts at the end of a word, so `localhost:80` has no `host`. */
function keyAssignment(key: string): string {
  const words = splitWords(key).map(escapeRegExp).join('[-_]?');
  return isCredentialName(key) ? `${words}["']? ?(?:=|:(?!//))` : `(?<![a-z])${words}(?:["']? ?=|["'] ?:|:(?=[\\s"']))`;
}

const anyOf = (patterns: readonly string[], flags: string): RegExp[] =>
  patterns.length > 0 ? [RegExp([...new Set(patterns)].join('|'), flags)] : [];
