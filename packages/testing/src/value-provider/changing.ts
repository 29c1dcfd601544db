import { deepEqual, equal, ok } from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { field } from '@cfgstack/core';
import { type Check, SKIPPED } from '../run-checks.js';
import type { ValueProviderSubject } from './subject.js';
import { startTrial, type Trial } from './trial.js';

const SCHEMA = { round: field.int() };

/** Time for a call that should not come, after the one that should. It can only make a check miss a fault. */
const GRACE_MS = 50;

async function checkWatch({ provider, manager, update }: Trial, signal: AbortSignal): Promise<void> {
  let round = 1;
  let lateCalls = 0;

  const hearOneChange = async (): Promise<void> => {
    await manager.loadAsync(SCHEMA);
    // A watch begun after the check's time is up would never be stopped.
    signal.throwIfAborted();
    const updatesBefore = round;
    let isStopped = false;
    let settle: (outcome: { error?: unknown }) => void = () => {};
    const heard = new Promise<{ error?: unknown }>((resolve) => {
      settle = resolve;
    });
    const stop = provider.watch?.(
      () => {
        if (isStopped) lateCalls++;
        else if (round > updatesBefore) settle({});
      },
      (error) => settle({ error: error ?? 'it called onError' }),
    );
    ok(typeof stop === 'function', 'watch does not return a function');
    const stopOnce = (): void => {
      if (!isStopped) stop();
      isStopped = true;
    };
    // Thrown from a listener, an error would be uncaught. The call below reports it.
    signal.addEventListener('abort', () => void Promise.resolve().then(stopOnce).catch(Boolean));

    // Nothing says when a remote watch is in place, so the store keeps changing, ever more slowly, until it is.
    for (let pause = 200; ; pause *= 2) {
      await update({ round: ++round });
      const outcome = await Promise.race([heard, sleep(pause, undefined, { signal })]);
      if (outcome?.error) throw outcome.error;
      if (outcome) return stopOnce();
    }
  };

  // The second watch shows that a change has gone round, which the stopped one must not have heard.
  await hearOneChange();
  await hearOneChange();
  await sleep(GRACE_MS);
  equal(lateCalls, 0, 'it calls onChange after it was stopped');
}

/** The checks of a store that changes. */
export function changingChecks(subject: ValueProviderSubject) {
  return {
    fresh: [
      'read its store anew at each load',
      async (signal) => {
        if (!subject.update) return SKIPPED;
        const { manager, update } = await startTrial(subject, { round: 1 }, signal);
        await manager.loadAsync(SCHEMA);
        await update({ round: 2 });
        deepEqual(await manager.loadAsync(SCHEMA), { round: 2 });
      },
    ],
    watch: [
      'call onChange after a change, until it is stopped',
      async (signal) => {
        if (!subject.update) return SKIPPED;
        const trial = await startTrial(subject, { round: 1 }, signal);
        return trial.provider.watch ? checkWatch(trial, signal) : SKIPPED;
      },
    ],
  } satisfies Record<string, Check>;
}
