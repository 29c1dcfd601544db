import type { ConfigChange, ReloadResult, WatchStatus } from '../types.js';
import type { Update, Values } from '../values/update.js';

/** All that a watch knows. Times are milliseconds since the epoch. */
export interface State {
  readonly phase: 'starting' | 'open' | 'closed';
  readonly values: Values;
  readonly loadedAt: number;
  /** How many reloads have begun, and so the turn of the latest. */
  readonly turns: number;
  /** The reloads under way, oldest first. */
  readonly loads: readonly Load[];
  /** What waits for a reload to begin. */
  readonly wanted?: Demand;
  /** The last failure, until a load that began after it succeeds. */
  readonly failure?: Failure;
  /** The message of the last load to end, if it failed, so that a lasting fault is reported once. */
  readonly lastRefusal?: string;
  /** The messages with which providers' watches have failed since the watch was last up to date. Each is told once. */
  readonly doubts: readonly string[];
  /** Failures of providers' watches that wait until `watch` has resolved. */
  readonly untold: readonly Error[];
}

export interface Load {
  readonly turn: number;
  readonly demand: Demand;
}

/** Why a reload is made. Demands that share one load are merged. */
export interface Demand {
  /** A person wants it, and so waits to hear how it went. */
  readonly isAsked: boolean;
  /** When a provider first told of a change that this load is to bring. */
  readonly changedAt?: number;
  /** The calls of `reload()` that wait for it. */
  readonly callers: readonly Caller[];
}

export type Caller = (result: ReloadResult<unknown>) => void;

export interface Failure {
  readonly error: Error;
  /** Only a load of a later turn shows that it is over. */
  readonly turn: number;
  /** When the watch fell behind. */
  readonly since: number;
  /** How many failures in a row may pass by themselves. At 0 this one will not, and is not retried. */
  readonly streak: number;
}

export type Trigger = 'provider' | 'interval' | 'signal';

/** `burst` joins the triggers of one moment into one load. `retry` is the wait after a failure. */
export type Timer = 'burst' | 'retry';

/** What can happen to a watch. */
export type Event =
  | { readonly type: 'opened'; readonly values: Values }
  | { readonly type: 'triggered'; readonly by: Trigger }
  | { readonly type: 'called'; readonly caller: Caller }
  | { readonly type: 'timerFired'; readonly timer: Timer }
  | { readonly type: 'loaded'; readonly turn: number; readonly update: Update }
  | { readonly type: 'loadFailed'; readonly turn: number; readonly error: Error }
  | { readonly type: 'watchFailed'; readonly error: Error }
  | { readonly type: 'closed' };

/** What a watch does in return. */
export type Effect =
  | { readonly type: 'load'; readonly turn: number }
  | { readonly type: 'cancel'; readonly turn: number }
  | { readonly type: 'answer'; readonly callers: readonly Caller[]; readonly result: ReloadResult<unknown> }
  | { readonly type: 'tellChange'; readonly change: ConfigChange<unknown> }
  | { readonly type: 'tellError'; readonly error: Error };

export const STARTING: State = {
  phase: 'starting',
  values: { running: undefined, loaded: undefined, restartRequired: [] },
  loadedAt: 0,
  turns: 0,
  loads: [],
  doubts: [],
  untold: [],
};

export function statusOf({ values, loadedAt, loads, wanted, failure }: State): WatchStatus {
  const since = earliest(failure?.since, wanted?.changedAt, ...loads.map(({ demand }) => demand.changedAt));
  return Object.freeze({
    loadedAt: new Date(loadedAt),
    error: failure?.error,
    behind: since !== undefined,
    behindSince: since === undefined ? undefined : new Date(since),
    restartRequired: [...values.restartRequired],
  });
}

export function merge(...demands: readonly (Demand | undefined)[]): Demand {
  return {
    isAsked: demands.some((demand) => demand?.isAsked),
    changedAt: earliest(...demands.map((demand) => demand?.changedAt)),
    callers: demands.flatMap((demand) => demand?.callers ?? []),
  };
}

function earliest(...times: readonly (number | undefined)[]): number | undefined {
  const known = times.filter((time) => time !== undefined);
  return known.length === 0 ? undefined : Math.min(...known);
}
