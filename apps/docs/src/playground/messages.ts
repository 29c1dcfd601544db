import type { Issue } from '@cfgstack/core';

/** The text of the four editors. */
export interface Input {
  readonly schema: string;
  readonly variables: string;
  readonly dotenv: string;
  readonly yaml: string;
}

/** What came of a load. */
export interface Loaded {
  /** The configuration as text, if there is one. */
  readonly result: string | undefined;
  readonly issues: readonly Issue[];
  readonly warnings: readonly Issue[];
  readonly explanation: string;
}

/** Why no load could be made. */
export interface Failure {
  readonly failure: string;
}

export type Outcome = Loaded | Failure;

/** The worker says when it takes up an input, so that its own start-up does not count against the time limit. */
export type Reply = 'started' | Outcome;
