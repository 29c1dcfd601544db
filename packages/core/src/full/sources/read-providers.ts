import type { ProvidedSource } from '../../shared/contracts/provider.js';
import { KEPT_CHANGING, MAX_ROUNDS } from '../../shared/manager/answers.js';
import { Refusal } from '../../shared/values/refusal.js';
import type { ReadRequest } from './context.js';
import { Reading } from './reading.js';

/** Reads each provider in turn, and again those that then find their source changed. */
export function readProviders(request: ReadRequest): Reading[] {
  const readings = request.providers.map((provider) => new Reading(provider, request));
  for (let round = 1, due = readings; due.length > 0; due = dueAfter(round++, readings)) {
    for (const reading of due) reading.readNow();
    callBack(readings);
  }
  return readings;
}

/** As `readProviders`, but all at once. */
export async function readProvidersAsync(request: ReadRequest): Promise<Reading[]> {
  const readings = request.providers.map((provider) => new Reading(provider, request));
  for (let round = 1, due = readings; due.length > 0; due = dueAfter(round++, readings)) {
    await Promise.all(due.map((reading) => reading.readInTime()));
    const awaited = callBack(readings);
    if (awaited.length > 0) await Promise.all(awaited);
  }
  return readings;
}

function callBack(readings: readonly Reading[]): Promise<unknown>[] {
  if (!readings.some((reading) => reading.callbacks.length > 0)) return [];
  const sources = sourcesOf(readings);
  return readings.flatMap((reading) => reading.callBack(sources));
}

/** The providers to read again. Throws if one has aborted the load. */
function dueAfter(round: number, readings: readonly Reading[]): Reading[] {
  const aborted = readings.findLast((reading) => reading.aborted)?.aborted;
  if (aborted) throw aborted;

  const stale = readings.filter((reading) => reading.isStale);
  if (round < MAX_ROUNDS) return stale;
  for (const reading of stale) reading.fail(new Refusal(KEPT_CHANGING));
  return [];
}

function sourcesOf(readings: readonly Reading[]): ProvidedSource[] {
  return readings.flatMap(({ provider, layers }) =>
    layers.flatMap(({ origin }) => (origin ? { provider, source: origin.source } : [])),
  );
}
