import type { Address, Issue } from './issue.js';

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
