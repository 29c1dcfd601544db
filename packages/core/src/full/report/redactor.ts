import type { ValueProvider } from '../../shared/contracts/provider.js';
import { variablesOf } from '../../shared/schema/variables.js';
import { conceal } from '../../shared/text/conceal.js';
import { foldKey } from '../../shared/text/names.js';
import { listOf } from '../../shared/values/plain.js';
import { messageOf, Refusal } from '../../shared/values/refusal.js';
import { REDACTED } from '../../shared/values/secret.js';
import { toPlainData } from '../../shared/values/subtree.js';
import type { UnknownKey } from '../resolve/state/findings.js';
import type { Slot } from '../resolve/state/slot.js';
import { isBranch, type LeafNode, leavesOf, type Node } from '../schema/nodes.js';
import { asSecret, type Layer, textOf } from '../sources/layer.js';
import { hidePasswords, isCredentialName, passwordsIn, toSafeJson } from '../text/passwords.js';
import { mayBeCredential } from '../text/secret-names.js';
import { KnownSecrets } from './secrets.js';

/** For a value that only its name hides. Tools leave what is `[redacted]` out of the files that they write. */
const HIDDEN = '[hidden]';
/** A key may be this much longer than a secret field's name and still be a slip for it. */
const SLIP = 2;
/** Names that are made of words, such as `DB_PASSWORD_FILE` and `passwordHash`. A name with a secret glued on is not. */
const VARIABLE_WORDS = /^[A-Z\d]{1,12}(?:_+[A-Z\d]{1,12})*$/;
const KEY_WORDS = /^[a-z]{1,12}(?:[-_.][a-z]{1,12}|[A-Z][a-z]{1,12})*$/;
/** A quoted value has begun inside the key. */
const OPENS_QUOTE = /[\s:]["']/;

/** Takes the secrets out of text from a source or from a user's function. Our own words never pass through it. */
export class Redactor {
  #secrets: KnownSecrets | undefined;
  readonly #secretFields = new Map<Node, readonly LeafNode[]>();
  readonly #secretsRead = new Map<Slot, readonly string[]>();
  #schemaNames: Set<string> | undefined;
  /** Whether the text of a list or record has swallowed a secret, which then may be in any item. */
  readonly #swallows = new Map<Layer, boolean>();

  constructor(
    private readonly root: Slot,
    private readonly leaves: readonly LeafNode[],
    private readonly providers: readonly ValueProvider[],
  ) {}

  /** A layer's value as it may be shown. */
  value(slot: Slot, layer: Layer): string {
    const { text, isSecret } = contentOf(layer);
    const isHidden = slot.node.hidesText || isSecret || this.#hasStrayed(slot, layer);
    const shown = isHidden ? REDACTED : hidePasswords(this.#known.hideIn(text));
    if (!slot.node.options.delegated?.credential) return shown;
    return shown === text ? HIDDEN : REDACTED;
  }

  /** Why a value was refused, less any secret among the values that `slot` has read. */
  reason(reason: unknown, slot: Slot): string {
    const secrets = this.#secretsRead.get(slot) ?? this.#secretsReadBy(slot);
    this.#secretsRead.set(slot, secrets);
    if (reason instanceof Refusal) return reason.fix && secrets.length === 0 ? reason.message : reason.reason;
    return this.text(conceal(messageOf(reason), secrets, (word) => this.#isSchemaName(word)));
  }

  /** A key, a path or a provider's message. */
  text(text: string): string {
    return hidePasswords(this.#known.hideValuesIn(text));
  }

  /** Whether a key that no field reads may be a secret's text, cut off by a comma or glued to its name. */
  isSecretText({ key, layer }: UnknownKey, slot: Slot): boolean {
    if (layer.form === 'inline' && layer.isSecret) return true;
    const secretFields = this.#secretFieldsIn(slot.node);
    if (secretFields.length === 0) return false;
    if (layer.form === 'flat') {
      const names = secretFields.flatMap((leaf) => leaf.names.map(({ text }) => text));
      return !VARIABLE_WORDS.test(key) && names.some((name) => isGluedTo(name, key));
    }
    // A comma can have cut it only from a secret that stands in the same source.
    const isBesideSecret = ({ node, layers }: Slot): boolean =>
      node.hidesText && !isBranch(node) && layers.some(({ origin }) => origin === layer.origin);
    if (OPENS_QUOTE.test(key) || (layer.value === null && [...slot.withParts()].some(isBesideSecret))) return true;
    return !KEY_WORDS.test(key) && secretFields.some((leaf) => isGluedTo(leaf.key, key));
  }

  #secretFieldsIn(node: Node): readonly LeafNode[] {
    if (!node.hidesText) return [];
    const fields = this.#secretFields.get(node) ?? leavesOf(node).filter(({ hidesText }) => hidesText);
    this.#secretFields.set(node, fields);
    return fields;
  }

  get #known(): KnownSecrets {
    this.#secrets ??= new KnownSecrets(this.root, this.leaves);
    return this.#secrets;
  }

  /** A secret's line may have slid into a record, or run into a list's text. */
  #hasStrayed({ parent, trail }: Slot, layer: Layer): boolean {
    const key = parent?.node.shape === 'record' ? trail.at(-1) : undefined;
    // The row of the whole record hides text under a key such as `password`, so that of the item must.
    if (key && (this.#known.isSecretKey(key) || (typeof layer.value === 'string' && isCredentialName(key))))
      return true;
    if (layer.form !== 'inline' || !layer.isUntyped) return false;
    const { whole } = layer;
    if (!this.#swallows.has(whole))
      this.#swallows.set(whole, this.#known.swallowedIn(textOf(whole) ?? '') !== undefined);
    return this.#swallows.get(whole) === true;
  }

  #secretsReadBy(slot: Slot): string[] {
    return [slot, ...(slot.reads ?? [])]
      .flatMap((each) => [...each.withParts()])
      .flatMap(({ node, taken }) => (isNamedAsCredential(node) ? taken.map(asSecret) : taken))
      .flatMap((layer) => {
        const { text } = contentOf(layer);
        return layer.isSecret ? text : [...passwordsIn(text), ...listOf(this.#known.swallowedIn(text))];
      });
  }

  #isSchemaName(word: string): boolean {
    this.#schemaNames ??= new Set(
      this.leaves.flatMap((leaf) => [
        leaf.path,
        ...leaf.path.split('.'),
        ...[{}, ...this.providers].flatMap((spelling) => variablesOf(leaf, spelling)),
      ]),
    );
    return this.#schemaNames.has(word);
  }
}

/** No issue quotes such a field. A type that trims its text, such as a duration, tells of a credential and is none. */
export function isNamedAsCredential({ options, trims, item, path }: Node): boolean | undefined {
  if (options.delegated) return options.delegated.credential;
  return options.secret !== false && (!trims || item !== undefined) && mayBeCredential([path.replace('.<n>', '')]);
}

/** Whether more follows a field's name in the key than a slip would add. */
function isGluedTo(name: string, key: string): boolean {
  const [foldedName, foldedKey] = [foldKey(name), foldKey(key)];
  const start = foldedName === '' ? -1 : foldedKey.indexOf(foldedName);
  return start >= 0 && foldedKey.length - start - foldedName.length > SLIP;
}

/** A subtree is secret if any part of it is. */
function contentOf(layer: Layer): { text: string; isSecret: boolean } {
  let { isSecret } = layer;
  const notice = ({ secret }: { readonly secret?: boolean }): void => {
    if (secret) isSecret = true;
  };
  try {
    const text = textOf(layer) ?? toSafeJson(toPlainData(layer.value, notice));
    return { text, isSecret };
  } catch {
    // Too deep to show. The load reports that if it takes the value.
    return { text: '…', isSecret };
  }
}
