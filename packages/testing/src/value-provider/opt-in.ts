import { deepEqual, ok } from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { createManager, field, type ReadContext } from '@cfgstack/core';
import type { Check } from '../run-checks.js';
import type { ValueProviderSubject } from './subject.js';
import { startTrial } from './trial.js';

/** Passwords with a mark that many formats take for the start of a comment. */
const MARKED = ['pa#ss', 'pa;ss', 'pa//ss'];

/** Time for the request to reach the store, so that it is a read under way that must stop. */
const UNDER_WAY_MS = 100;

/** The checks that a subject asks for. The others are in no report, since plugins' tests compare its lists. */
export function optInChecks(subject: ValueProviderSubject) {
  const unquoted: Check = [
    'read a value with a comment mark inside it whole, or else refuse it or warn',
    (signal) => checkUnquoted(subject, signal),
  ];
  const signal: Check = ['stop reading when context.signal aborts', (signal) => checkSignal(subject, signal)];
  return { unquoted: subject.unquoted && unquoted, signal: subject.stalled && signal };
}

async function checkUnquoted(subject: ValueProviderSubject, signal: AbortSignal): Promise<void> {
  async function read(password: string): Promise<{ value?: string; doubts: string[] }> {
    const { provider } = await startTrial(subject, { password }, signal, 'unquoted');
    const manager = createManager().addValueProviders(provider);
    const { issues, warnings, fields } = await manager.explainAsync({ password: field.string({ optional: true }) });
    return { value: fields[0]?.value, doubts: [...issues, ...warnings].map(({ message }) => message) };
  }

  // Else a store that can never be read would pass.
  deepEqual(await read('pass'), { value: 'pass', doubts: [] });
  for (const password of MARKED) {
    const { value, doubts } = await read(password);
    ok(value === password || doubts.length > 0, `it reads ${password} as ${value ?? 'unset'} without a word`);
  }
}

async function checkSignal(subject: ValueProviderSubject, signal: AbortSignal): Promise<void> {
  const { provider } = await startTrial(subject, { title: 'a' }, signal, 'stalled');
  const caller = new AbortController();
  let reading: Promise<unknown> | undefined;
  let hasEnded = false;

  // Core stops waiting whatever the provider does, so it is the provider's own promise that tells.
  function read(context: ReadContext): Promise<[]> {
    reading = Promise.allSettled([(async () => provider.read(context))()]).then(() => {
      hasEnded = true;
    });
    return reading.then(() => []);
  }
  const manager = createManager().addValueProviders({ name: provider.name, prefix: provider.prefix, read });
  const loading = Promise.allSettled([manager.explainAsync({ title: field.string() }, { signal: caller.signal })]);

  try {
    await sleep(UNDER_WAY_MS, undefined, { signal });
    ok(!hasEnded, 'its read ended before the signal aborted; the store that stalled sets up must never answer');
  } finally {
    caller.abort();
  }
  await Promise.all([loading, reading]);
}
