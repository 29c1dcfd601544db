import type { Update } from '../values/update.js';
import { mayPass } from './retry.js';
import type { State, Timer, Trigger } from './state.js';
import { type Caller, type Demand, type Effect, type Event, type Load, merge } from './state.js';

/** Two, so that one load that hangs does not hold up the next. Further triggers share one later load. */
const MAX_LOADS = 2;

/** A provider may word each failure of a long outage differently. */
const MAX_DOUBTS = 100;

/** The next state, and what to do on entering it. Listeners come last, since they may call back into the watch. */
export interface Step {
  readonly state: State;
  readonly effects: readonly Effect[];
}

/** The rules of reloading, as a pure function. Loads and timers are the driver's work. */
export function step(state: State, event: Event, now: number): Step {
  if (state.phase === 'closed') return { state, effects: event.type === 'called' ? [refuse([event.caller])] : [] };
  switch (event.type) {
    case 'opened':
      return { state: { ...state, phase: 'open', values: event.values, loadedAt: now }, effects: [] };
    case 'triggered':
      return { state: { ...state, wanted: merge(state.wanted, demandOf(event.by, now)) }, effects: [] };
    case 'called':
      return begin(state, { isAsked: true, callers: [event.caller] });
    case 'timerFired':
      return event.timer === 'retry' ? begin(state) : endBurst(state);
    case 'loaded':
      return accept(state, event.turn, event.update, now);
    case 'loadFailed':
      return reject(state, event.turn, event.error, now);
    case 'watchFailed':
      return doubt(state, event.error, now);
    case 'closed':
      return close(state);
  }
}

/** The one timer that must be running in this state. */
export function timerOf(state: State): Timer | undefined {
  const { phase, untold, loads, failure } = state;
  if (phase !== 'open') return undefined;
  if (untold.length > 0 || canBeginWanted(state)) return 'burst';
  // A load under way is as good as a retry.
  return failure && failure.streak > 0 && loads.length === 0 ? 'retry' : undefined;
}

function demandOf(by: Trigger, now: number): Demand {
  return { isAsked: by === 'signal', changedAt: by === 'provider' ? now : undefined, callers: [] };
}

function canBeginWanted({ wanted, loads }: State): boolean {
  return wanted !== undefined && loads.length < MAX_LOADS;
}

/** A load serves all that was wanted before it began. */
function begin(state: State, demand?: Demand): Step {
  const load: Load = { turn: state.turns + 1, demand: merge(state.wanted, demand) };
  return {
    state: { ...state, turns: load.turn, loads: [...state.loads, load], wanted: undefined },
    effects: [{ type: 'load', turn: load.turn }],
  };
}

function endBurst(state: State): Step {
  const next = canBeginWanted(state) ? begin(state) : { state, effects: [] };
  const reports = state.untold.map((error): Effect => ({ type: 'tellError', error }));
  return { state: { ...next.state, untold: [] }, effects: [...next.effects, ...reports] };
}

/**
 * Of two loads that overlap, either may have read the newer values, whichever began or ends first. So the first to
 * succeed cancels the others, and those that began after it are made again. That is why values never go backwards.
 */
function accept(state: State, turn: number, { values, change, isNews }: Update, now: number): Step {
  const { served, later } = splitAt(state.loads, turn);
  const failure = state.failure && state.failure.turn >= turn ? state.failure : undefined;
  const doubts = failure ? state.doubts : [];
  const accepted: State = { ...state, values, loadedAt: now, loads: [], failure, doubts, lastRefusal: undefined };
  const next = later.length > 0 ? begin(accepted, demandOfAll(later)) : { state: accepted, effects: [] };
  const effects: Effect[] = [
    ...cancel(state.loads, turn),
    ...next.effects,
    { type: 'answer', callers: demandOfAll(served).callers, result: { ok: true, ...change } },
  ];
  if (isNews) effects.push({ type: 'tellChange', change });
  return { state: next.state, effects };
}

/** A failure answers for the loads that began before it too. Later ones go on. */
function reject(state: State, turn: number, error: Error, now: number): Step {
  const { served, later } = splitAt(state.loads, turn);
  const { isAsked, changedAt = now, callers } = demandOfAll(served);
  // A provider's watch has failed since this load began, so what the load refused may already be mended.
  const isOutdated = state.failure !== undefined && state.failure.turn >= turn;
  const failure = {
    error,
    turn: Math.max(turn, state.failure?.turn ?? 0),
    since: Math.min(changedAt, state.failure?.since ?? now),
    streak: mayPass(error) || isOutdated ? (state.failure?.streak ?? 0) + 1 : 0,
  };
  const effects: Effect[] = [...cancel(served, turn), { type: 'answer', callers, result: { ok: false, error } }];
  if (isAsked || error.message !== state.lastRefusal) effects.push({ type: 'tellError', error });
  return { state: { ...state, loads: later, failure, lastRefusal: error.message }, effects };
}

/**
 * A provider whose watch has failed may have missed a change, and only a load can tell. Every such failure counts for
 * `status`, and only the listener is spared the repeats.
 */
function doubt(state: State, error: Error, now: number): Step {
  const { since = now, streak = 0 } = state.failure ?? {};
  const failure = { error, turn: state.turns, since, streak: streak + 1 };
  if (state.doubts.includes(error.message)) return { state: { ...state, failure }, effects: [] };
  const doubting: State = { ...state, failure, doubts: [...state.doubts, error.message].slice(-MAX_DOUBTS) };
  if (state.phase === 'starting') return { state: { ...doubting, untold: [...state.untold, error] }, effects: [] };
  return { state: doubting, effects: [{ type: 'tellError', error }] };
}

/** The loads stay in the state, so that `status` stays as it was. */
function close(state: State): Step {
  return {
    state: { ...state, phase: 'closed' },
    effects: [...cancel(state.loads), refuse(demandOfAll(state.loads).callers)],
  };
}

function refuse(callers: readonly Caller[]): Effect {
  const error = new Error('The watch is closed; call watch() again to reload');
  return { type: 'answer', callers, result: { ok: false, error } };
}

function cancel(loads: readonly Load[], ended?: number): Effect[] {
  return loads.filter(({ turn }) => turn !== ended).map(({ turn }) => ({ type: 'cancel', turn }));
}

function splitAt(loads: readonly Load[], turn: number): { served: Load[]; later: Load[] } {
  return { served: loads.filter((load) => load.turn <= turn), later: loads.filter((load) => load.turn > turn) };
}

function demandOfAll(loads: readonly Load[]): Demand {
  return merge(...loads.map(({ demand }) => demand));
}
