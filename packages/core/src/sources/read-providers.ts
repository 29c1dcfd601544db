import type { ProvidedSource } from '../contracts/provider.js';
import { Refusal } from '../values/refusal.js';
import { Reading, type ReadRequest } from './reading.js';

/** How often a provider is read in one load, at most. */
const MAX_ROUNDS = 5;

/** Reads each provider in turn, and again those that then find their source changed. */
export function readProviders(request: ReadRequest): Reading[] {
  let readings = request.providers.map((provider) => new Reading(provider, request).readNow());
  for (let round = 1; needsAnotherRound(readings, round); round++) {
    readings = readings.map((last) => (last.isStale ? new Reading(last.provider, request).readNow() : last));
  }
  return readings;
}

/** As `readProviders`, but all at once. */
export async function readProvidersAsync(request: ReadRequest): Promise<Reading[]> {
  let readings = await Promise.all(request.providers.map((provider) => new Reading(provider, request).readInTime()));
  for (let round = 1; needsAnotherRound(readings, round); round++) {
    readings = await Promise.all(
      readings.map((last) => (last.isStale ? new Reading(last.provider, request).readInTime() : last)),
    );
  }
  return readings;
}

/** Runs the providers' `afterRead` callbacks, and throws if one has aborted the load. */
function needsAnotherRound(readings: readonly Reading[], round: number): boolean {
  if (readings.some((reading) => reading.hasCallbacks)) {
    const sources = sourcesOf(readings);
    for (const reading of readings) reading.callBack(sources);
  }
  const aborted = readings.findLast((reading) => reading.aborted)?.aborted;
  if (aborted) throw aborted;

  const stale = readings.filter((reading) => reading.isStale);
  if (round < MAX_ROUNDS) return stale.length > 0;
  for (const reading of stale) reading.fail(new Refusal('kept changing while it was read; try again'));
  return false;
}

function sourcesOf(readings: readonly Reading[]): ProvidedSource[] {
  return readings.flatMap(({ provider, layers }) =>
    layers.flatMap(({ origin }) => (origin ? { provider, source: origin.source } : [])),
  );
}
