import type { ValueProvider } from '@cfgstack/core';
import type { CheckOptions } from '../run-checks.js';
import type { Sample } from './sample.js';

export type ValueProviderCheck =
  | 'quiet'
  | 'name'
  | 'sources'
  | 'values'
  | 'text'
  | 'lists'
  | 'records'
  | 'unset'
  | 'repeatable'
  | 'address'
  | 'spelling'
  | 'secrets'
  | 'prototype'
  | 'failure'
  | 'fresh'
  | 'watch'
  | 'unquoted'
  | 'signal';

/** How to set up the provider under test. */
export interface ValueProviderSubject extends CheckOptions<ValueProviderCheck> {
  /** Puts the sample, and nothing else, into a store, and gives a provider that reads it. Called for each check. */
  create(sample: Sample): ValueProvider | PromiseLike<ValueProvider>;
  /** Makes the store of the last provider hold this sample, which has the same keys. Turns on `fresh` and `watch`. */
  update?(sample: Sample): unknown;
  /** Gives a provider whose store cannot be read. If it has text, put the sample's in it. Turns on `failure`. */
  broken?(sample: Sample): ValueProvider | PromiseLike<ValueProvider>;
  /** As `create`, but writes each text as a person would, with no quotes or escapes. Adds the check `unquoted`. */
  unquoted?(sample: Sample): ValueProvider | PromiseLike<ValueProvider>;
  /**
   * Gives a provider whose store never answers. Any time limit of its own must be longer than `timeout`.
   * Adds the check `signal`.
   */
  stalled?(sample: Sample): ValueProvider | PromiseLike<ValueProvider>;
}
