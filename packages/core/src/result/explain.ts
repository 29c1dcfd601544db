import { hidePasswords, REDACTED } from '../issues/redact.js';
import { fillIn } from '../issues/report.js';
import type { Address, Issue } from '../issues/types.js';
import type { Load } from '../load.js';
import { addressOf, type Layer } from '../lookup/layer.js';
import { scalarText, toJson } from '../provider/data.js';
import type { Node } from '../schema/compile.js';

/** One provider's value for a field. */
export interface ExplainedValue extends Address {
  readonly path: string;
  /** Display text, with secrets and URL passwords redacted. Absent when nothing sets the field. */
  readonly value?: string;
}

/** The value that a field takes, and where it comes from. */
export interface ExplainedField extends ExplainedValue {
  /** The values that lost, in priority order. */
  readonly shadowed: readonly ExplainedField[];
}

/** What `explain` gives. */
export interface Explanation {
  /** `load` would succeed. */
  readonly ok: boolean;
  readonly issues: readonly Issue[];
  readonly warnings: readonly Issue[];
  /** Every field in schema order. A list, record or map comes first, then each of its items. */
  readonly fields: readonly ExplainedField[];
}

export const rawText = (layer: Layer): string => {
  try {
    return layer.annotation?.text ?? scalarText(layer.value) ?? toJson(layer.value, layer);
  } catch {
    // Too deep to show. The load reports that if it takes the value.
    return '…';
  }
};

/** Makes the text first, since that may find a secret inside a subtree. */
export const display = (node: Node, layer: Layer): string => {
  const text = rawText(layer);
  return node.hides || layer.secret ? REDACTED : hidePasswords(text);
};

export const explainRow = (
  load: Load,
  node: Node,
  [layer, ...losers]: readonly (Layer | undefined)[],
): ExplainedField => ({
  path: fillIn(load, node.path),
  ...(layer && { value: display(node, { ...layer }), ...addressOf(layer) }),
  shadowed: losers.map((loser) => explainRow(load, node, [loser])),
});
