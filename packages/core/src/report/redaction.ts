import type { Slot } from '../resolve/slot.js';
import type { Node } from '../schema/nodes.js';
import { type Layer, textOf } from '../sources/layer.js';
import { conceal } from '../text/conceal.js';
import { hidePasswords, passwordsIn, toSafeJson } from '../text/passwords.js';
import { Refusal } from '../values/refusal.js';
import { REDACTED } from '../values/secret.js';
import { toPlainData } from '../values/subtree.js';

// Only text from a source or from a user's function passes through here. Our own words never do.

/** A layer's value as it may be shown. */
export function displayOf(node: Node, layer: Layer): string {
  const { text, isSecret } = contentOf(layer);
  return node.hidesText || isSecret ? REDACTED : hidePasswords(text);
}

/** Why a value was refused, less any secret among the values that `slot` and its parts have read. */
export function reasonText(reason: unknown, slot: Slot): string {
  const secrets = secretsIn(slot);
  if (!(reason instanceof Refusal)) return hidePasswords(conceal(messageOf(reason), secrets));
  return reason.fix && secrets.length === 0 ? `${reason.reason}; ${reason.fix}` : reason.reason;
}

export function messageOf(thrown: unknown): string {
  return String((thrown as Error | undefined)?.message ?? thrown);
}

function secretsIn(slot: Slot): string[] {
  return [slot, ...(slot.reads ?? [])]
    .flatMap((each) => [...each.withParts()])
    .flatMap((part) => part.taken)
    .flatMap((layer) => (layer.isSecret ? contentOf(layer).text : passwordsIn(contentOf(layer).text)));
}

/** A subtree is secret if any part of it is. */
function contentOf(layer: Layer): { text: string; isSecret: boolean } {
  let { isSecret } = layer;
  try {
    const text =
      textOf(layer) ??
      toSafeJson(
        toPlainData(layer.value, (annotation) => {
          if (annotation.secret) isSecret = true;
        }),
      );
    return { text, isSecret };
  } catch {
    // Too deep to show. The load reports that if it takes the value.
    return { text: '…', isSecret };
  }
}
