import type { Trace } from '@cfgstack/core';
import type { ConfigChange } from '../types.js';
import { differences } from './differences.js';
import { reconcile } from './reconcile.js';

/**
 * Traces, since a finished configuration is not enough to reload from: `transform` hides the members that a pin must
 * hold, and may give objects that cannot be compared.
 */
export interface Values {
  /** What the program runs on. */
  readonly running: Trace | undefined;
  /** What the providers last gave. */
  readonly loaded: Trace | undefined;
  /** Where the two differ. */
  readonly restartRequired: readonly string[];
}

/** What a successful reload comes to. */
export interface Update {
  readonly values: Values;
  readonly change: ConfigChange<unknown>;
  /** A value differs from the last load's, even if a pin holds it back. */
  readonly isNews: boolean;
}

export function firstValues(trace: Trace | undefined): Values {
  return { running: trace, loaded: trace, restartRequired: [] };
}

export function update(before: Values, loaded: Trace | undefined): Update {
  const { trace: running, held } = reconcile(before.running, loaded);
  const changed = differences(before.running, running);
  return {
    values: { running, loaded, restartRequired: [...held] },
    change: { current: running?.value, previous: before.running?.value, changed, restartRequired: held },
    isNews: changed.length > 0 || differences(before.loaded, loaded).length > 0,
  };
}
