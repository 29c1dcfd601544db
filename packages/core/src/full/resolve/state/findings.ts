import type { IssueCode } from '../../../shared/contracts/issue.js';
import type { Doubt } from '../../../shared/contracts/source.js';
import type { Node } from '../../schema/nodes.js';
import type { Layer } from '../../sources/layer.js';

/** Something that a user must hear of, as data. `report` words it. `layer` is where it was found. */
export type Finding =
  Refused | Violated | Missing | LostNull | NearName | UnknownKey | SetTwice | Deprecated | Emptied | Doubted;

/** A parser, a constraint or a user's function did not take a value. */
export interface Refused {
  readonly kind: 'refused';
  readonly layer: Layer | undefined;
  /** A `Refusal`, or whatever a user's function threw or returned. */
  readonly reason: unknown;
  /** Leads from the field to the part that is meant. */
  readonly keys?: readonly string[];
}

/** A group's rule or schema has something against the group, or against the part to which `keys` lead. */
export interface Violated {
  readonly kind: 'violated';
  readonly layer: Layer | undefined;
  readonly reason: unknown;
  readonly keys: readonly string[];
  readonly code: IssueCode;
  readonly isWarning: boolean;
}

/** A variable that nothing reads is a slip for the name `meant`, or continues it as if that were a group's. */
export interface NearName {
  readonly kind: 'near-name';
  readonly layer: Layer;
  readonly meant: string;
  readonly relation: 'misspelt' | 'part';
}

/** A written `null` gave way to a lower value or a default. */
export interface LostNull {
  readonly kind: 'lost-null';
  readonly layer: Layer;
}

export interface Missing {
  readonly kind: 'missing';
  /** The empty item of a list. */
  readonly layer: Layer | undefined;
  /** It has a default, which the manager does not take. */
  readonly hasUnusedDefault: boolean;
}

export interface UnknownKey {
  readonly kind: 'unknown';
  readonly layer: Layer;
  readonly key: string;
  readonly known: Iterable<string>;
}

/** One source has a field under two spellings. */
export interface SetTwice {
  readonly kind: 'set-twice';
  readonly layer: Layer;
  readonly member: Node;
}

export interface Deprecated {
  readonly kind: 'deprecated';
  readonly layer: Layer;
  readonly renamedTo: string;
}

/** Empty text that was written out gave way to a default. */
export interface Emptied {
  readonly kind: 'emptied';
  readonly layer: Layer;
}

/** A source has a problem with a value, or an advisory about it. */
export interface Doubted {
  readonly kind: 'problem' | 'doubted';
  readonly layer: Layer;
  readonly doubt: Doubt;
}

export type Severity = 'error' | 'warning' | 'advisory';

/** The mildest severity that fails a load. */
export type Strictness = Severity;

const SEVERITIES: Readonly<Record<Finding['kind'], Severity>> = {
  refused: 'error',
  violated: 'error',
  'lost-null': 'advisory',
  'near-name': 'advisory',
  problem: 'error',
  missing: 'error',
  'set-twice': 'error',
  unknown: 'warning',
  deprecated: 'warning',
  emptied: 'warning',
  doubted: 'advisory',
};

export function severityOf(finding: Finding): Severity {
  return finding.kind === 'violated' && finding.isWarning ? 'warning' : SEVERITIES[finding.kind];
}

export function failsLoad(severity: Severity, strictness: Strictness): boolean {
  return severity === 'error' || severity === strictness || strictness === 'advisory';
}
