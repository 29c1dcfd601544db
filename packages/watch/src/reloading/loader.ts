import type { Manager, Schema, Trace } from '@cfgstack/core';
import type { WatchOptions } from '../types.js';
import { coarseTracer, type Tracer } from '../values/coarse-trace.js';
import { rememberWarnings } from './warnings.js';

/** Longer than our stores' own limits, whose errors say more. */
const RELOAD_TIMEOUT_MS = 30_000;

/** Loads one schema. Each load gives the trace of the whole configuration, or rejects as `loadAsync` does. */
export interface Loader {
  loadFirst(): Promise<Trace | undefined>;
  reload(signal: AbortSignal): Promise<Trace | undefined>;
}

type Limits = Pick<WatchOptions<unknown>, 'timeout' | 'signal'>;

export function createLoader(manager: Manager, schema: Schema, { timeout, signal }: Limits): Loader {
  const createFilter = rememberWarnings();
  let traceCoarsely: Tracer | undefined;

  async function load(limits: Limits, reloading: boolean): Promise<Trace | undefined> {
    const warnings = createFilter();
    // A load that was called off has nothing to say about the providers as they are.
    const isCalledOff = (): boolean => limits.signal?.aborted === true;
    const traces: (Trace | undefined)[] = [];
    const config = await manager.loadAsync(schema, {
      ...limits,
      reloading,
      keepWarning: (warning) => !isCalledOff() && warnings.isNew(warning),
      onTrace: (trace) => traces.push(trace),
    });
    if (!isCalledOff()) warnings.forgetAbsent();
    if (traces.length > 0) return traces[0];
    traceCoarsely ??= coarseTracer(schema);
    return traceCoarsely(config);
  }

  return {
    loadFirst: () => load({ timeout, signal }, false),
    reload: (signal) => load({ timeout: timeout ?? RELOAD_TIMEOUT_MS, signal }, true),
  };
}
